import pytest
from django.http import QueryDict

from authority.forms.addresses import (
    AfterParameters,
    CodeOptionParameters,
    ExportParameters,
    RecordParameters,
    TitleSearchParameters,
)
from authority.forms.lookup import scope_from
from authority.lookup.names.scope import Scope


@pytest.mark.parametrize(
    ("text", "expected"),
    [("12", 12), ("", 0), ("-1", 0), ("1.5", 0), ("x", 0), ("²", 0), ("٣", 0), ("9" * 19, 0)],
)
def test_what_is_no_whole_number_becomes_the_default(text, expected):
    assert AfterParameters.read({"after": text}) == {"after": expected}


def test_a_flag_needs_no_value():
    assert RecordParameters.read(QueryDict("stay&from=1")) == {"stay": True, "from": "1"}
    assert RecordParameters.read(QueryDict("")) == {"stay": False, "from": ""}


def test_only_an_absent_text_takes_the_default():
    assert ExportParameters.read(QueryDict("")) == {"id": None, "format": "marcxml", "nfd": False}
    assert ExportParameters.read(QueryDict("id=&format=")) == {"id": "", "format": "", "nfd": False}


def test_text_is_made_fit_for_the_database():
    assert TitleSearchParameters.read({"q": "a\0" + "b" * 600})["q"] == "a\ufffd" + "b" * 498
    assert CodeOptionParameters.read(QueryDict("entity=a&entity=%00"))["entity"] == ["a", "\ufffd"]


def test_a_tag_narrows_the_scope_to_what_it_may_link():
    assert scope_from(QueryDict("tag=551&type=p&subset=s")) == Scope(("g",), True, subset="s")
    assert scope_from(QueryDict("type=p")) == Scope(("p",), for_linking=False)
