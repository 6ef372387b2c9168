import pytest

from authority.gnd.formats.base import FormatError, WriteOptions
from authority.gnd.formats.editing import NOTATIONS, edited_record, field_lines, notation_of
from authority.gnd.formats.kinds import foreign_family
from authority.gnd.record import Record
from authority.gnd.system_fields import editable_fields
from tests.helpers import CORPUS, PERSON, SUBJECT, WORK, needs_corpus, record, records, written

K10PLUS = """
    042 $$a gnd1
    075 $$b p $$2 gndgen
    100 1_ $$a Stork, Dieter
    550 $$0 (DE-627)106294369 $$0 (DE-101)040252434 $$0 (DE-588)4025243-7 $$a Hochschullehrer $$4 berc
    667 $$b Nur MARC kennt das
    670 $$a Wikipedia $$9 PipeLineGenerated
"""


def edited(base, notation, old="", new=""):
    text = written(notation, base)
    assert old in text
    return edited_record(text.replace(old, new, 1), notation, base, WriteOptions())


@needs_corpus
@pytest.mark.parametrize("notation", NOTATIONS)
def test_unedited_text_is_the_record_that_it_was_made_from(notation):
    paths = [
        *CORPUS.glob("marc-*/*"),
        *CORPUS.glob("pica-plus/picars-*"),
        *CORPUS.glob("pica3/*plus.txt"),
    ]
    bases = [
        Record(tuple(editable_fields(item)))
        for path in paths
        for item in records(path)
        if not foreign_family(item)
    ]
    assert len(bases) > 1000
    for base in bases:
        assert notation_of(written(notation, base), notation) == notation
        assert edited(base, notation) == (base, [])


@pytest.mark.parametrize("notation", NOTATIONS)
def test_an_edited_line_keeps_what_the_notation_does_not_show(notation):
    base = record(K10PLUS)
    result, _refused = edited(base, notation, "berc", "beru")
    assert result.first("550").link == base.first("550").link
    assert sorted(result.first("550").subfields) == [("4", "beru"), ("marc:0", "(DE-627)106294369")]
    assert result.without("550") == base.without("550")


def test_a_deleted_line_is_gone():
    assert edited(record(K10PLUS), "pica3", "670 Wikipedia\n")[0] == record(K10PLUS).without("670")


def test_system_fields_in_the_text_are_named_and_not_taken():
    assert edited(record(K10PLUS), "pica3", "100 ", "035 gnd/118540238\n100 ") == (
        record(K10PLUS),
        ["035"],
    )


def test_fields_are_traced_to_their_lines():
    text = "551 $g Siegen $4 punk\n\n097 $a g\n151 $g Strecke\n551 $g Hagen"
    assert field_lines(text, "aleph", record(text)) == {0: 3, 1: 4, 2: 1, 3: 5}


@pytest.mark.parametrize("notation", ["aleph", "alma"])
def test_dates_and_creator_in_a_name_follow_their_own_fields(notation):
    person = record(PERSON + "100 Braun, Gerhard\n400 Braun, G.\n548 1954$4datl")
    mark = "$$" if notation == "alma" else "$"
    changed, _ = edited(person, notation, f"{mark}a 1954-", f"{mark}a 1954-2020")
    assert changed.without("548") == person.without("548")
    work = record(WORK + "130 Undine\n500 Lortzing, Albert$4kom1")
    changed, _ = edited(work, notation, f"Lortzing, Albert {mark}4", f"Hoffmann, E. {mark}4")
    assert (changed.all("130"), changed.get("500", "a")) == (work.all("130"), "Hoffmann")


@pytest.mark.parametrize("notation", NOTATIONS)
def test_another_name_behind_a_number_is_refused_and_not_dropped(notation):
    with pytest.raises(FormatError, match="links to “Oper”, not to “Roman”"):
        edited(record(SUBJECT + "150 X\n550 !040435822!Oper$4obge"), notation, "Oper", "Roman")
