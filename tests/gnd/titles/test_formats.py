"""Field 5550 in PICA3, PICA+ and MARC."""

import re
from collections import Counter

import pytest

from authority.gnd.record import Field, Record
from authority.gnd.titles import pica3
from authority.gnd.titles.exchange import in_family, is_title, read_title
from authority.gnd.titles.title import Title
from tests.helpers import CORPUS, lines, needs_corpus, record, records, written

BOOK = "0100 123\n0500 Aa\n4000 Ein @Buch : Roman / von Eva\n"


def title(text):
    return read_title(record(text))


def converted(item, format_name):
    family = {"pica-plain": "pica", "pica3": "pica3", "alma": "marc"}[format_name]
    carried, lost = in_family(item, family)
    return written(format_name, carried), lost


@pytest.mark.parametrize(
    ("line", "plus"),
    [
        ("[SWD]Befragung $ Lerntheorie", "$bSWD$aBefragung$aLerntheorie"),
        ("[gnd]{4135467-9}", "$bgnd$54135467-9"),
        (
            "[ckw]:z Geschichte 1985-2005$Ea$Hstwgnd$K1$D2018-12-15",
            "$bckw$a:z Geschichte 1985-2005$Ea$Hstwgnd$K1$D2018-12-15",
        ),
        (
            "[GND]!040118894!Deutschland$gBundesrepublik [Tg1]$Ea$K0,5",
            "$bGND$9040118894$7Tg1$aDeutschland$gBundesrepublik$Ea$K0,5",
        ),
        (
            "[DBSM-GND]!00041994X!Deutscher Bund$bBundesversammlung [Tb1]",
            "$bDBSM-GND$900041994X$7Tb1$aDeutscher Bund$bBundesversammlung",
        ),
        ("[DBSM-P]Oertel, Carl [-1835-] / Bildnis", "$bDBSM-P$aOertel, Carl [-1835-] / Bildnis"),
    ],
)
def test_pica3_goes_to_pica_plus_and_back(line, plus):
    text, lost = converted(title(BOOK + "5550 " + line), "pica-plain")
    assert (text, lost) == (
        f"002@ $0Aa\n003@ $0123\n021A $aEin @Buch$dRoman$hvon Eva\n044K {plus}\n",
        [],
    )
    assert converted(title(text), "pica3")[0] == f"{BOOK}5550 {line}\n"


@pytest.mark.parametrize(
    "line",
    [
        "5400 [DDC23ger]572.860724",
        "5401 572.86",
        "5403 -T2--43",
        "5560 [stw](DE-STW)11536-4*Finanzverwaltung",
        "4243 Online-Ausg.!1080391770!",
        "5050 610;570",
        "5530 Tourismus$fPeriodika",
    ],
)
def test_the_other_understood_fields_keep_their_spelling(line):
    assert (
        line
        in converted(title(converted(title(BOOK + line), "pica-plain")[0]), "pica3")[0].splitlines()
    )


@pytest.mark.parametrize(
    ("subfields", "provenance"),
    [
        ("$9128061774$7Tp1$E1818$dKarl$aMarx", ""),
        ("$9128061774$7Tp1$E1818", ""),
        ("$9128061774$7Tp1$D18. Jh.$Ek$D2019-05-25", "ED"),
    ],
)
def test_a_year_inside_a_link_is_no_provenance(subfields, provenance):
    [heading] = title(f"002@ $0Aa\n044K $bGND{subfields}").record.all("5550")
    assert "".join(code for code, _value in heading.subfields) == "b" + provenance


@pytest.mark.parametrize(
    ("expansion", "start"),
    [
        ("$7Tp1$E1749$G1832$dJohann$aGoethe", "600 17"),
        ("$7Tb1$aVerlag", "610 27"),
        ("$7Tf1$aKonzil", "611 27"),
        ("$7Tu1$tEdda", "630 07"),
        ("$7Tp1$dAlbert$aLortzing$7Tu1$tUndine", "600 17"),
        ("$7Ts1$aOper", "650 _7"),
        ("$7Tg1$aWeimar", "651 _7"),
        ("$7Ts1$Vsaz$Vsaf$aInterview", "655 _7"),
    ],
)
def test_marc_has_the_field_of_the_entity_and_ties_883_to_it(expansion, start):
    item = title(
        f"002@ $0Aa\n021A $aBuch\n044K $bGND$9040435822{expansion}$Ea$Hgndddc$K1$D2019-05-24"
    )
    text = converted(item, "alma")[0]
    subject, note = text.splitlines()[-2:]
    assert subject.startswith(start + " $$8 1\\p $$0 (DE-101)040435822 $$a ")
    assert note.startswith("883 1_ $$8 1\\p $$a gndddc $$c 1 $$d 20190524 $$q DE-101")
    [read], [original] = (version.record.all("5550") for version in (title(text), item))
    assert (read.subfields, read.link.name) == (original.subfields, original.link.name)


def test_text_goes_to_650_and_what_marc_lacks_is_reported():
    text, lost = converted(
        title(BOOK + "4030 Berlin\n5550 [SWD]Eins $ :f Zwei\n5550 [gnd]{4135467-9}"), "alma"
    )
    assert text.splitlines()[-2:] == ["650 _7 $$a Eins $$2 gnd", "650 _7 $$a :f Zwei $$2 gnd"]
    assert lost == ["4030", "5550 $b", "5550 $5"]


def test_an_edit_leaves_all_other_fields_where_they_were():
    text = (
        "002@ $0Aa\n021A $aBuch\n044K $bgnd$aAlt\n044K $bgnd$9040435822$7Ts1$Vsaz$Agnd$aOper\n047A"
        " $aNotiz\n101@ $a1\n201B/01 $0x\n"
    )
    item = title(text)
    edited = Record.of([f for f in item.record.fields if f.get("a") != "Alt"]).plus(
        Field("5550", (("b", "GND"), ("a", "Neu")))
    )
    expected = text.replace("044K $bgnd$aAlt\n", "").replace("047A", "044K $bGND$aNeu\n047A")
    assert converted(Title(edited, item.carried), "pica-plain") == (expected, [])


@needs_corpus
def test_every_example_of_the_guide_parses():
    guide = (CORPUS.parent / "guides/field-5550.txt").read_text()
    guide = guide.replace("]EaH", "]$Ea$H").replace("\\$", "$").replace("*", "")
    examples = re.findall(r"^ ?(5550 \[.*?)(?: \(hier.*)? *$", guide, re.MULTILINE)
    assert len(examples) == 59
    for line in examples:
        field = pica3.parse_line(line)
        assert (
            bool(field.get("b")),
            bool(field.link) + bool(field.get("5")) + bool(field.get("a")),
        ) == (True, 1)
        assert pica3.line_of(field) == line


@needs_corpus
def test_reads_dnbs_marc_and_writes_the_same_headings_again():
    titles = [
        read_title(item)
        for item in records(CORPUS / "titles/dnb-sru-fehde.xml.gz")
        if is_title(item)
    ]
    processes = Counter(field.get("H") for item in titles for field in item.record.all("5550"))
    assert set(processes) == {"", "gndddc", "kasw"}
    for item in titles:
        assert in_family(item, "marc") == (item.carried, [])
        ours, dnbs = (
            [
                re.sub(r"\d+\\p", "", line)
                for line in lines("alma", carried)
                if line[0] == "6" or line[:3] == "883"
            ]
            for carried in (in_family(Title(item.record), "marc")[0], item.carried)
        )
        assert set(ours) <= set(dnbs)
