"""The search with filters, as the search page, the export, the API and `lookup` take it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from datetime import date, timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from authority.gnd.codes import ACTIVE, Code, CodeLists
from authority.gnd.countries import country_code
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.folding import filing_key, search_key
from authority.gnd.written_dates import read_date
from authority.lookup.filters.filters import Filters, Order
from authority.lookup.filters.results import Search
from authority.lookup.filters.terms import FIRST_YEAR, LAST_YEAR
from authority.models import User, current_code_lists
from authority.translation import translated

from .long_select import LongSelect
from .lookup import LookupParameters
from .parameters import Text

FILTER_NAMES = tuple(field.name for field in fields(Filters))
ORDER_LABELS = {
    Order.RELEVANCE: _("Best match"),
    Order.NAME: _("Name"),
    Order.YEAR: _("Year of birth or beginning"),
    Order.CHANGED: _("Last change"),
}
ME = "me"

_ADDRESS = re.compile(r"https?://(?P<host>[^/\s]+)\S*")
_DAYS_AGO = {"today": 0, "heute": 0, "yesterday": 1, "gestern": 1}
_PERIODS = (("born_from", "born_to"), ("died_from", "died_to"), ("changed_since", "changed_until"))


class _TextFilter(forms.CharField):
    def __init__(self, label: StrOrPromise, example: StrOrPromise = "", **options: Any) -> None:
        options.setdefault("widget", forms.TextInput({"placeholder": example, "dir": "auto"}))
        super().__init__(label=label, required=False, max_length=500, **options)


class _YearFilter(forms.Field):
    def __init__(self, label: StrOrPromise) -> None:
        super().__init__(label=label, required=False, widget=forms.TextInput({"size": 6}))

    def to_python(self, value: str | None) -> int | None:
        if not value or not value.strip():
            return None
        written = read_date(value)
        if not written or len(written.years) > 1 or not FIRST_YEAR <= written.years[0] <= LAST_YEAR:
            raise ValidationError(gettext("Enter a year, such as 1900 or 44 v. Chr."))
        return written.years[0]


class _DayFilter(forms.DateField):
    """A date that may also be "today", so that a bookmark stays current."""

    def __init__(self, label: StrOrPromise) -> None:
        widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
        super().__init__(
            label=label, required=False, input_formats=["%Y-%m-%d", "%d.%m.%Y"], widget=widget
        )

    def to_python(self, value: Any) -> date | None:
        if (days := _DAYS_AGO.get(str(value).strip().lower())) is not None:
            return timezone.localdate() - timedelta(days=days)
        return super().to_python(value)

    def prepare_value(self, value: Any) -> Any:
        """Gives the text as a date, since the browser's date input shows no other spelling."""
        try:
            return self.to_python(value)
        except ValidationError:
            return value


class SearchForm(LookupParameters):
    """The search text, its scope and the filters.

    A filter that makes no sense is an error, unlike the inherited parameters. Ignoring it would
    give a result that looks like the answer to the question.
    """

    born_in = _TextFilter(_("Born in"), _("e.g. Weimar"))
    died_in = _TextFilter(_("Died in"))
    profession = _TextFilter(_("Profession"), _("e.g. Chemiker"))
    born_from = _YearFilter(_("Born or begun from"))
    born_to = _YearFilter(_("Born or begun until"))
    died_from = _YearFilter(_("Died or ended from"))
    died_to = _YearFilter(_("Died or ended until"))
    under = _TextFilter(_("Anywhere under"))
    related = _TextFilter(_("Related to"))
    relation = _TextFilter(_("Kind of relation"), widget=LongSelect)
    country = _TextFilter(_("Country"), widget=LongSelect)
    category = _TextFilter(_("Subject category"), widget=LongSelect)
    source = _TextFilter(_("Words in the source"), _("e.g. Wikipedia"))
    changed_by = _TextFilter(_("Changed here by"), widget=LongSelect)
    changed_since = _DayFilter(_("Changed here since"))
    changed_until = _DayFilter(_("Changed here until"))
    order = forms.ChoiceField(label=_("Order"), choices=list(ORDER_LABELS.items()), required=False)
    cursor = Text()

    def __init__(self, data: Mapping[str, Any], user: User | None = None) -> None:
        """`user` is who "me" stands for."""
        super().__init__(data, label_suffix="")
        self.user = user

    def clean_country(self) -> str:
        text: str = self.cleaned_data["country"]
        return text and (country_code(text, current_code_lists()) or text)

    def clean_relation(self) -> str:
        return _code_for(self.cleaned_data["relation"], "relation")

    def clean_category(self) -> str:
        return _code_for(self.cleaned_data["category"], "category")

    def clean_subset(self) -> str:
        return _code_for(self.cleaned_data["subset"], "subset")

    def clean_entity(self) -> str:
        return _code_for(self.cleaned_data["entity"], "entity")

    def clean_source(self) -> str:
        """Shortens a web address to its host, which is all of it that the index holds."""
        return _ADDRESS.sub(r"\g<host>", self.cleaned_data["source"])

    def clean_changed_by(self) -> int | None:
        name = self.cleaned_data["changed_by"]
        if not name:
            return None
        user = self.user if name == ME and self.user else User.objects.filter(username=name).first()
        if user is None:
            raise ValidationError(gettext("No user has the name “%(name)s”.") % {"name": name})
        return user.id

    def clean(self) -> dict[str, Any]:
        for first, last in _PERIODS:
            start, end = self.cleaned_data.get(first), self.cleaned_data.get(last)
            if start is not None and end is not None and start > end:
                self.add_error(last, gettext("The end lies before the beginning."))
        return super().clean()

    def search(self) -> Search:
        """The search that the parameters ask for. The form must be valid."""
        data = self.cleaned_data
        return Search(
            data["q"].strip(),
            data["scope"],
            Filters(**{name: data[name] for name in FILTER_NAMES}),
            Order(data["order"] or Order.RELEVANCE),
        )

    def problems(self) -> Iterator[tuple[str, str]]:
        """The name of each faulty parameter, with what is wrong."""
        for name, errors in self.errors.items():
            yield name, " ".join(map(str, errors))

    def offer_choices(self, lists: CodeLists) -> None:
        """Fills the page's selects. Old records have other codes too, so an address may name any."""
        relations = [code for code in lists.every("relation") if code.tag in RELATION_TAGS.values()]
        users = User.objects.order_by("username").values_list("username", flat=True)
        with_codes = self.user is None or self.user.shows_tags
        choices = {
            "relation": _by_label(relations, with_codes=with_codes),
            "country": _by_label(lists.every("country"), with_codes=with_codes),
            "category": [
                (code.code, f"{code.code} {translated(code.label)}")
                for code in lists.every("category")
            ],
            "changed_by": [(ME, gettext("me")), *((name, name) for name in users)],
        }
        for name, options in choices.items():
            chosen = self[name].value()
            unlisted = [(chosen, chosen)] if chosen and chosen not in dict(options) else []
            self.fields[name].widget.choices = [("", ""), *unlisted, *options]


def _code_for(text: str, list_name: str) -> str:
    """The code that the text is in any case, the one that has it as its label, or else the text."""
    codes = current_code_lists().every(list_name) if (key := search_key(text)) else []
    for spelling in (text, text.lower()):
        if any(code.code == spelling for code in codes):
            return spelling
    found = {
        code.code
        for code in codes
        if code.status == ACTIVE and key in (search_key(code.label_de), search_key(code.label_en))
    }
    return found.pop() if len(found) == 1 else text


def _by_label(codes: Iterable[Code], *, with_codes: bool) -> list[tuple[str, str]]:
    labels = {code.code: translated(code.label) for code in codes}
    if with_codes:
        labels = {code: f"{label} ({code})" for code, label in labels.items()}
    return [
        (code, labels[code]) for code in sorted(labels, key=lambda code: filing_key(labels[code]))
    ]
