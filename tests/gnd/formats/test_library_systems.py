"""The exports of Aleph, MarcEdit, yaz and DNB, and both JSON forms."""

import io
import json
import random
import shutil
import subprocess

import pymarc
import pytest

from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import Field
from authority.gnd.titles.exchange import read_title
from tests.gnd.formats.test_files import SAMPLE, SAVED_AS, outcomes, read
from tests.helpers import CORPUS, SUBJECT, entries, needs_corpus, record, records, written

needs_yaz = pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")

MARC = written("marc", *SAMPLE).encode()
YAZ_LINE = """00000nz  a2200000nc 4500
001 040435822
003 DE-101
075    $b s $2 gndgen
150    $a Große Oper $g 5 US$ pro Stück

00000nz  a2200000nc 4500
075    $b p $2 gndgen
100 1  $a Müller, Erika
"""
PPXML = """<ppxml:record xmlns:ppxml="http://www.oclcpica.org/xmlns/ppxml-1.0"><ppxml:global>
<ppxml:tag id="002@" occ=""><ppxml:subf id="0">Ts1</ppxml:subf></ppxml:tag>
<ppxml:tag id="041A" occ=""><ppxml:subf id="a">Große Oper</ppxml:subf></ppxml:tag>
<ppxml:tag id="047A" occ="3"><ppxml:subf id="e">DE-101</ppxml:subf></ppxml:tag>
</ppxml:global></ppxml:record>
"""
ONLY_READ = {
    YAZ_LINE: "LDR 00000nz##a2200000nc#4500\n001 040435822\n003 DE-101\n075 $$b s $$2 gndgen\n"
    "150 $$a Große Oper $$g 5 US$ pro Stück\n\n"
    "LDR 00000nz##a2200000nc#4500\n075 $$b p $$2 gndgen\n100 1_ $$a Müller, Erika",
    PPXML: "005 Ts1\n150 Große Oper\n903 $eDE-101",
}
each_only_read = pytest.mark.parametrize("text", ONLY_READ, ids=["yaz-line", "ppxml"])


@each_only_read
@pytest.mark.parametrize("way", SAVED_AS)
def test_a_format_that_is_only_read_gives_the_same_however_it_was_saved(text, way):
    assert read(SAVED_AS[way](text)) == records(ONLY_READ[text])


@each_only_read
def test_a_format_that_is_only_read_has_the_limits_and_survives_mutation(text):
    assert "larger than" in outcomes(text.replace("Große", "x" * 2_400_000).encode())[0]
    generator, readable = random.Random(588), 0
    for _round in range(200):
        data = bytearray(text.encode())
        at = generator.randrange(len(data))
        data[at : at + generator.choice([0, 1, 9])] = generator.choice(
            [b"$", b"\n", b" ", b"<", b""]
        )
        found = entries(bytes(data))
        assert all(entry.record or str(entry.problem) for entry in found)
        readable += any(entry.record for entry in found)
    assert readable > 10


@pytest.mark.parametrize("format_name", ["aleph-seq", "mrk", "marc-json", "pica-json"])
def test_field_count(format_name):
    item = SAMPLE[0].plus(
        *[Field("marc:688", (("a", "x"),), indicators="  "), Field("070A", (("a", "x"),))] * 10_001
    )
    [problem] = outcomes(written(format_name, item).encode())
    assert "more than 10000 fields" in problem


def test_yaz_may_number_the_records():
    numbered = YAZ_LINE.replace("00000nz", "<!-- Record 1 offset 0 (0x0) -->\n00000nz")
    assert read(numbered.encode()) == read(YAZ_LINE.encode())


def test_yaz_may_go_on_with_a_value_in_the_next_line():
    assert read(YAZ_LINE.replace("Große ", "Große\n\t\t").encode()) == read(YAZ_LINE.encode())
    assert "is not a field" in outcomes(YAZ_LINE.replace("150 ", "15 ").encode())[0]


@needs_corpus
@needs_yaz
@pytest.mark.parametrize("output", ["line", "json"])
@pytest.mark.parametrize("name", ["marc-dnb/marc21rs-minna.mrc", "marc-dnb/hebis-2017-Tu.xml"])
def test_what_yaz_writes_gives_the_records_that_it_was_made_from(name, output):
    source = "marcxml" if name.endswith("xml") else "marc"
    command = ["yaz-marcdump", "-i", source, "-o", output, CORPUS / name]
    assert read(subprocess.check_output(command)) == records(CORPUS / name) != []


@needs_corpus
@pytest.mark.parametrize(
    ("name", "count", "title"),
    [
        ("aleph-sequential.txt", 9, "Propositional structure and illocutionary force :"),
        ("marcedit.mrk", 2, "Epitafios inéditos de personas reales"),
        ("sru-ppxml.xml", 1, "Film Europa"),
    ],
)
def test_reads_real_files(name, count, title):
    found = read((CORPUS / "other-formats" / name).read_bytes())
    assert len(found) == count
    assert read_title(found[0]).record.get("4000", "a").startswith(title)


def test_pymarc_and_we_read_each_others_json_and_mnemonic_text():
    theirs = list(pymarc.MARCReader(MARC))
    assert read("".join(item.as_json(indent=2) for item in theirs).encode()) == read(MARC)
    assert read("\n".join(map(str, theirs)).encode()) == read(MARC)
    ours = pymarc.JSONReader(written("marc-json", *SAMPLE))
    assert b"".join(item.as_marc() for item in ours) == MARC


class TestAlephSequential:
    def test_numbers_its_records_and_marks_blanks_and_articles_as_aleph_does(self):
        stream = io.BytesIO()
        output = Output(stream, FORMATS["aleph-seq"], WriteOptions())
        for name in ("Eins", "Die @Zwei"):
            output.write(record(f"{SUBJECT}150 {name}"), "")
        lines = stream.getvalue().decode().splitlines()
        assert lines[0] == "000000001 FMT   L AU"
        assert lines[1].startswith("000000001 LDR   L 00000nz^^a22")
        assert "000000002 150   L $$a<<Die>> Zwei" in lines

    def test_the_system_number_separates_records(self):
        found = read(
            b"000000007 150   L $$aEins\n000000008 150   L $$aZwei\n000000008 450   L $$a2"
        )
        assert [len(item.fields) for item in found] == [1, 2]

    def test_reads_the_fields_of_alephs_notation(self):
        fields = [
            "LDR   L 00000nz^^a2200000n^^4500",
            "001   L $$a(DE-588)4043582-9",
            "095   L $$a1",
            "097   L $$as",
            "150   L $$sOper$$hMusik",
            "550   L $$sMusiktheater$$4obge$$9(DE-588)4040876-0",
        ]
        expected = (
            "035 $a (DE-588)4043582-9\n095 $a 1\n097 $a s\n150 $s Oper $h Musik\n"
            "550 $s Musiktheater $4 obge $9 (DE-588)4040876-0"
        )
        assert record("".join(f"000000001 {field}\n" for field in fields)) == record(expected)

    def test_a_broken_line_costs_one_record(self):
        text = written("aleph-seq", *SAMPLE).replace("150   L $$a", "150   L ")
        problem, rest = outcomes(text.encode())
        assert ("Field 150 has text outside" in problem, rest) == (True, "040314839")


@pytest.mark.parametrize(
    ("written_as", "value"),
    [
        ("M{uml}archen {caron}Skoda", "Märchen Škoda"),
        ("Gro{szlig}e {eacute}t{eacute} {Lstrok}{acute}od{acute}z", "Große été Łódź"),
        ("{dollar}5 {lcub}uml{rcub}a {bsol} {unbekannt}", "$5 {uml}a \\ {unbekannt}"),
    ],
)
def test_reads_marcedits_mnemonics(written_as, value):
    assert record(f"=680  \\\\$a{written_as}").get("680", "a") == value


class TestJson:
    @pytest.mark.parametrize("format_name", ["marc-json", "pica-json"])
    @pytest.mark.parametrize(
        "arranged",
        [
            lambda values: json.dumps(values),
            lambda values: json.dumps(values, indent=2, sort_keys=True),
            lambda values: "".join(map(json.dumps, values)),
            lambda values: "\n".join(json.dumps({"record": v, "_id": "[1"}) for v in values),
        ],
        ids=["array", "indented", "one after another", "wrapped"],
    )
    def test_records_may_be_arranged_in_any_way(self, format_name, arranged):
        values = [json.loads(FORMATS[format_name].text(item, WriteOptions())) for item in SAMPLE]
        expected = read(written(format_name, *SAMPLE).encode())
        assert read(arranged(values).encode()) == expected
        assert read(json.dumps(values[0]).encode()) == expected[:1]

    def test_a_marc_record_may_begin_with_other_members(self):
        text = written("marc-json", *SAMPLE)
        assert read(text.replace('{"leader"', '{"_id":7,"leader"').encode()) == read(text.encode())

    def test_pica_has_a_record_to_a_line_and_takes_null_for_no_occurrence(self):
        item = record("005 Ts1\n903 $eDE-101")
        assert written("pica-json", item) == '[["002@","","0","Ts1"],["047A","03","e","DE-101"]]\n'
        assert record('[["002@",null,"0","Ts1"],["047A","3","e","DE-101"]]') == item

    @pytest.mark.parametrize(
        ("format_name", "old", "new", "message"),
        [
            (
                "marc-json",
                '"Gro',
                "Gro",
                "record 1, line 2: The JSON is not well-formed before “Gro",
            ),
            ("marc-json", '"Große Märchenoper"', "7", "Field 150 has a value that is no text."),
            ("marc-json", "Große", "\\u0000", "no text"),
            ("marc-json", "Große", "\\ud800", "no text"),
            ("marc-json", '{"a":"Gro', '{"":"Gro', "A subfield of field 150 has no code."),
            ("marc-json", '{"001":"040435822"}', "[]", "field number 1 is not a field"),
            ("marc-json", '{"leader"', '"leader"', "The record's start is damaged."),
            ("marc-json", '"Große Märchenoper"', "[" * 40 + "]" * 40, "nested deeper"),
            ("pica-json", '"Große Märchenoper"', "[" * 5000 + "]" * 5000, "nested deeper"),
            ("pica-json", ',"Große Märchenoper"', "", "is not a field in PICA JSON"),
        ],
        ids=lambda value: value[:20],
    )
    def test_a_broken_record_costs_only_itself(self, format_name, old, new, message):
        problem, rest = outcomes(written(format_name, *SAMPLE).replace(old, new, 1).encode())
        assert message in problem
        assert rest == "040314839"

    def test_an_array_without_its_end_says_so(self):
        *whole, problem = outcomes(written("marc-json", *SAMPLE).removesuffix("]\n").encode())
        assert (len(whole), "records may be missing" in problem) == (2, True)

    def test_an_empty_array_has_no_records(self):
        assert entries(written("marc-json").encode()) == []
