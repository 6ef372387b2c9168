"""Findings without notation."""

import re

import pytest
from django.utils import translation

from authority.gnd.codes import shipped_code_lists
from authority.gnd.directory import FIELDS
from authority.gnd.plain.messages import PLAIN_TEMPLATES
from authority.gnd.plain.row_kinds import RowKinds, shipped_row_names
from authority.gnd.plain.wording import PlainWording
from authority.gnd.rules import Context, check
from tests.helpers import DATA, PERSON, record

CODES = [
    code.code
    for code in shipped_code_lists().every("relation")
    if re.match("dat|ort|ob|ber", code.code)
]
NOTATION = re.compile(
    rf"\$\w|X[A-Z]-[A-Z]|(?<![\w.-])(?:{'|'.join([*FIELDS, *CODES])}|T[pbfugs]\d|[pkg]i[zkb])\b(?![.-]\d)"
)


def worded(text, language="en"):
    item = record(text)
    kinds = RowKinds(shipped_code_lists(), shipped_row_names(), item.type)
    wording = PlainWording(kinds, translation.gettext, language)
    with translation.override(language):
        findings = [wording.finding(finding) for finding in check(item, Context())]
    return [str(finding.message) for finding in findings] + [
        str(f.fix.label) for f in findings if f.fix
    ]


@pytest.mark.parametrize("language", ["de", "en"])
def test_no_finding_of_the_rules_cases_has_notation(language):
    cases = [
        case
        for name in ("rules.txt", "sense.txt")
        for case in (DATA / name).read_text().split("\n\n")
    ]
    texts = {text for case in cases if "\n0500 " not in case for text in worded(case, language)}
    assert len(texts) > 80
    # What the user has typed is quoted as it is.
    typed = re.compile(r"^[“„][^”“]*[”“]")
    assert sorted(text for text in texts if NOTATION.search(typed.sub("", text))) == []


def test_labels_take_the_place_of_tags_subfields_and_codes():
    texts = worded(PERSON + "100 Ems, Ida\n551 Ems$4orta\n670 Buch$bA$bB")
    assert "“Note” may occur only once in this field. Remove one, or use a second field." in texts
    assert any(text.startswith("“Location” is not allowed in a record") for text in texts)


def test_typed_text_that_looks_like_notation_stays():
    texts = worded(PERSON + "100 Ems, Ida\n548 ortg 551 100%$4datl")
    assert any(text.startswith("“ortg 551 100%” cannot be read") for text in texts)


def test_each_plain_sentence_stands_for_a_message_that_exists():
    with translation.override("de"):
        assert [each for each in PLAIN_TEMPLATES if translation.gettext(each) == each] == []
