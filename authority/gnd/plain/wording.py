"""Words a rule's message without notation, for those who chose plain labels.

A message names tags, subfields and codes, in its text and in its parameters. Each is replaced
by its label. What the user typed is never touched.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from ..directory import ALL_FIELDS, subfield_spec
from ..messages import Label, Message
from ..record import Field
from ..rules import Finding, Fix
from .field_texts import plain_text
from .messages import PLAIN_TEMPLATES
from .row_kinds import RowKinds, naming_subfield, subfield_label

_SUBFIELD_PARAMETER = re.compile(r"\$%\((?P<name>\w+)\)s")
_SUBFIELD = re.compile(r"\$([0-9A-Za-z])\b")
_TAG = re.compile(r"(?<![\w.,-])[0-9]{3,4}\b(?![.,-]\w)")
_CODE_WITH_LABEL = "%(code)s (%(label)s)"
_TAG_PARAMETERS = ("tag", "tags")
_CODE_PARAMETERS = ("code", "codes", "needed", "system")
# Relation codes that are also English words.
_WORDS = ("them", "rest", "bear")


@dataclass
class PlainWording:
    """Words messages and fields with labels. `translate` puts a template into the `language`."""

    kinds: RowKinds
    translate: Callable[[str], str]
    language: str

    def finding(self, finding: Finding) -> Finding:
        message = self.message(finding.message, finding.tag, finding.subfield)
        fixes = [self._fix(fix, finding) for fix in (finding.fix, *finding.other_fixes) if fix]
        return replace(finding, message=message).offering(fixes)

    def _fix(self, fix: Fix, finding: Finding) -> Fix:
        if fix.field and "field" in dict(fix.label.parameters):
            label = Message(fix.label.template, (("field", self.field_text(fix.field)),))
            return fix._replace(label=label)
        return fix._replace(label=self.message(fix.label, finding.tag, finding.subfield))

    def message(self, message: Message, tag: str = "", subfield: str = "") -> Message:
        return Message("%(text)s", (("text", self.text(message, tag, subfield)),))

    def field_text(self, field: Field) -> str:
        label = self.kinds.of_field(field).label.in_language(self.language)
        return f"{label}: {plain_text(field, self.kinds.lists, self.language)}"

    def text(self, message: Message, tag: str = "", subfield: str = "") -> str:
        """The message with labels in place of tags and codes. It is about `tag` and `subfield`."""
        english = PLAIN_TEMPLATES.get(message.template, message.template)
        template = self.translate(english).replace(_CODE_WITH_LABEL, "%(code)s")
        subfield_parameters = _SUBFIELD_PARAMETER.findall(template)
        values = {
            name: self._subfield_label(tag, str(value))
            if name in subfield_parameters
            else self._parameter(name, value, tag, subfield)
            for name, value in message.parameters
        }
        template = _SUBFIELD_PARAMETER.sub(r"%(\g<name>)s", template)
        labels = {word: self._notation_label(word, tag) for word in _notation_in(english)}
        if labels := {word: label for word, label in labels.items() if label}:
            words = "|".join(map(re.escape, labels))
            template = re.sub(
                rf"(?<!\w)(?:{words})\b",
                lambda match: labels[match[0]].replace("%", "%%"),
                template,
            )
        return template % values

    def _parameter(self, name: str, value: object, tag: str, subfield: str) -> object:
        if isinstance(value, Message):
            return self.text(value, tag, subfield)
        if isinstance(value, Label):
            return value.in_language(self.language)
        if name in _TAG_PARAMETERS:
            return _TAG.sub(lambda match: self._tag_label(match[0]) or match[0], str(value))
        if name in _CODE_PARAMETERS:
            return re.sub(
                r"[\w.-]+",
                lambda match: self._quoted(self._code_label(match[0], tag, subfield)) or match[0],
                str(value),
            )
        if name == "value" and subfield:
            return self._code_label(str(value), tag, subfield) or value
        return value

    def _notation_label(self, word: str, tag: str) -> str:
        if word.startswith("$"):
            return self._subfield_label(tag, word[1:])
        if word.isdigit():
            return self._tag_label(word)
        tags = [code.tag for code in self.kinds.lists.every("relation") if code.code == word]
        if not tags:
            return ""
        return self._quoted(self._code_label(word, tag if tag in tags else tags[0], "4"))

    def _tag_label(self, tag: str) -> str:
        if tag not in ALL_FIELDS:
            return ""
        return self._quoted(self.kinds.get(tag).label.in_language(self.language))

    def _subfield_label(self, tag: str, code: str) -> str:
        kind = self.kinds.get(tag)
        usual = (
            item.label if item.label.de else kind.label
            for item in kind.inputs
            if item.subfield == code
        )
        return self._quoted(next(usual, subfield_label(tag, code)).in_language(self.language))

    def _code_label(self, code: str, tag: str, subfield: str) -> str:
        """The code's label. Without `subfield`, it is looked for in every list of the field."""
        if subfield in ("", naming_subfield(tag)) and code and self.kinds.get(tag, code).code:
            return self.kinds.get(tag, code).label.in_language(self.language)
        spec = subfield_spec(tag, subfield or "a")
        if spec is None or spec.code_list in ("", "record-type"):
            return ""
        entry = self.kinds.lists.get(spec.code_list, code, tag)
        if entry is None and spec.code_list == "relation":
            entry = self.kinds.lists.get("entity", code)
        return entry.label.in_language(self.language) if entry else ""

    def _quoted(self, label: str) -> str:
        if not label:
            return ""
        return f"„{label}“" if self.language.startswith("de") else f"“{label}”"


def _notation_in(english: str) -> list[str]:
    """What may be notation. It is sought in the English text, since codes look like German words."""
    text = re.sub(r"\$?%\(\w+\)s|“[^”]*”", "", english)
    codes = [word for word in re.findall(r"\b[a-z]{3}[a-z1]\b", text) if word not in _WORDS]
    return [*(f"${code}" for code in _SUBFIELD.findall(text)), *_TAG.findall(text), *codes]
