"""Seeded: what is written reads back as it was, and no input crashes a reader, rule or writer."""

import random
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority.actions.store.record_rows import record_rows
from authority.gnd.codes import shipped_code_lists
from authority.gnd.formats.base import FormatError, WriteOptions
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import HEADING_TAGS, Field, Link, Name, Record
from authority.gnd.rules import Context, check
from tests.helpers import entries, record, records, written

# No commas, which split a person's name, and no edge blanks, which typed notations trim.
TEXT = (
    st.text("abcXYZäöüßéЖ語 .-'\"&$!%;:/#<\\", min_size=1, max_size=12)
    .map(str.strip)
    .filter(lambda t: t and "<<" not in t)
)
TITLE = st.one_of(TEXT, TEXT.map(lambda text: "Der @" + text))
YEAR = st.integers(1, 2030).map(str)
MORE_PARTS = {"p": "nl", "b": "bgn", "f": "bng", "u": "gnpm", "s": "gx", "g": "gz"}


@st.composite
def name_parts(draw, kind):
    if kind == "p":
        forms = [
            (("P", draw(TEXT)),),
            (("d", draw(TEXT)), ("a", draw(TEXT))),
            (("d", draw(TEXT)), ("c", draw(TEXT)), ("a", draw(TEXT))),
        ]
        main = draw(st.sampled_from(forms))
    else:
        main = (("a", draw(TITLE)),)
    codes = draw(st.lists(st.sampled_from(MORE_PARTS[kind]), max_size=2, unique=True))
    return main + tuple((code, draw(TEXT)) for code in codes)


@st.composite
def relations(draw, format_name):
    kind = draw(st.sampled_from("pbfugs"))
    tag = "5" + HEADING_TAGS[kind][1:]
    code = draw(st.sampled_from(sorted(shipped_code_lists().codes("relation", tag))))
    own = (
        ("4", code),
        *((extra, draw(TEXT)) for extra in draw(st.lists(st.sampled_from("vZX5"), max_size=2))),
    )
    parts = draw(name_parts(kind))
    if draw(st.booleans()):
        return Field(tag, parts + own)
    # Each notation has its own share of what there is to know about a target.
    link = Link("040435822", "4043582-9", Name(kind, parts))
    if format_name == "pica3":
        link = link._replace(gnd_id="")
    elif format_name == "aleph":
        link = link._replace(idn="")
    elif format_name.startswith("pica"):
        link = link._replace(type_code=f"T{kind}1", entity_codes=("xyz",))
    return Field(tag, own, link)


@st.composite
def authority_records(draw, format_name):
    kind = draw(st.sampled_from("pbfugs"))
    dates = st.one_of(
        st.tuples(st.tuples(st.sampled_from("abc"), YEAR)),
        st.tuples(st.tuples(st.just("a"), YEAR), st.tuples(st.just("b"), YEAR)),
        st.tuples(st.tuples(st.just("d"), TEXT)),
    )
    return Record.of(
        [
            Field(
                "005",
                (
                    (
                        "0",
                        f"T{kind}{draw(st.sampled_from('137z'))}{draw(st.sampled_from(['', 'e']))}",
                    ),
                ),
            ),
            Field(
                "011",
                tuple(("a", code) for code in draw(st.lists(st.sampled_from("fsa"), min_size=1))),
            ),
            Field(HEADING_TAGS[kind], draw(name_parts(kind))),
            *(
                Field("4" + HEADING_TAGS[kind][1:], parts)
                for parts in draw(st.lists(name_parts(kind), max_size=2))
            ),
            *draw(st.lists(relations(format_name), max_size=3)),
            *(Field("548", (*parts, ("4", "datl"))) for parts in draw(st.lists(dates, max_size=2))),
            Field("670", (("a", draw(TEXT)), ("u", draw(TEXT)))),
            Field("797", (("0", "118540238"),)),
        ]
    )


@pytest.mark.parametrize("format_name", FORMATS)
@given(data=st.data(), decomposed=st.booleans())
def test_write_then_read_is_the_identity(format_name, data, decomposed):
    item = data.draw(authority_records(format_name))
    assert records(written(format_name, item, item, decomposed=decomposed).encode()) == [item, item]


RICH = """
    001 1250:01-07-88
    002 9999:15-04-22 15:15:00.000
    005 Tu1
    006 http://d-nb.info/gnd/4099339-5
    008 wit
    010 s
    011 s;f
    024 wikidata: Q466333
    034 agx$dE 011 19 44$uhttps://example.org
    035 gnd/4099339-5
    039 swd/4099339-5$vzg
    040 $erda
    083 T3B--2$d2$t2007-01-01
    130 Die @Räuber$gDrama
    380 !040128997!Drama
    430 $T01$UCyrl%%Разбойники
    500 !118607626!Schiller, Friedrich$cvon$4aut1
    530 !040991997!Goethe, Johann$aGötz$4vorl$vAngeregt
    548 1781$b1782$4datj
    689 s!040991997!Götz
    730 Robbers$SDLC$0n 1$2naf$4ftaa
    797 040993396
    901 $z2020-01-01$aText
    903 $eDE-101
    913 $Sswd$aDie @Räuber$04099339-5
"""
INSERTED = [
    b"$",
    b"$$",
    b"\x1f",
    b"\x1e",
    b"\x1d",
    b"\n",
    b"\n\n",
    b"!",
    b"<",
    b"@",
    b" ",
    b"\0",
    b"\xff",
    b"9",
    b"t",
    b"a",
    b"4",
    b"\xc2\x98",
    b"\xc2\xb2",
]


@pytest.mark.parametrize("format_name", FORMATS)
def test_mutated_input_gives_a_result_or_a_message(format_name):
    original = written(format_name, record(RICH)).encode()
    generator = random.Random(588)
    readable = 0
    for _round in range(250):
        data = bytearray(original)
        for _change in range(generator.randint(1, 3)):
            at, inserted = generator.randrange(len(data)), generator.choice(INSERTED)
            # Most changes keep the length, or ISO 2709 would refuse them all at the leader.
            data[at : at + generator.choice([len(inserted), len(inserted), 0, 9])] = inserted
        for entry in entries(bytes(data)):
            assert entry.record or str(entry.problem)
            if entry.record:
                readable += 1
                use(entry.record, generator.choice(list(FORMATS.values())))
    assert readable > 10


def use(item, file_format):
    check(item, Context())
    record_rows(item)
    with suppress(FormatError):
        file_format.checked_text(item, WriteOptions())
