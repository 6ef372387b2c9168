"""The processes that fill field 5550, and the lists that they read."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from authority.actions.titles import generating
from authority.actions.titles.lists import load_bundles, load_concordance
from authority.actions.titles.processes import PROCESSES
from authority.actions.titles.saving import update_title
from authority.actions.titles.xmetadiss import from_xmetadiss
from authority.gnd.formats.base import FormatError
from authority.gnd.titles.lists import read_concordance
from authority.gnd.titles.pica3 import line_of
from authority.models import SYSTEM, TitleRecord, TitleRevision
from authority.models.codes import DdcGroup
from tests.helpers import CORPUS, SUBJECT, command, imported, needs_corpus

pytestmark = pytest.mark.django_db

OPER = SUBJECT + "035 gnd/4043582-9\n150 Oper\n797 040435822\n"
ROMAN = SUBJECT + "035 gnd/4050479-7\n150 Roman\n797 040504794\n"
DELIVERED = """<OAI-PMH><x:xMetaDiss xmlns:x="http://www.d-nb.de/standards/xmetadissplus/"
    xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <dc:title>Über Opern</dc:title>
  <dc:subject xsi:type="xMetaDiss:SWD">Befragung</dc:subject>
  <dc:subject xsi:type="xMetaDiss:SWD">Lerntheorie</dc:subject>
  <dc:subject xsi:type="xMetaDiss:GND">Schulung</dc:subject>
  <dc:subject xsi:type="xMetaDiss:GND">4043582-9</dc:subject>
  <dc:subject xsi:type="xMetaDiss:noScheme">frei</dc:subject>
  <dc:subject xsi:type="xMetaDiss:DDC-SG">610</dc:subject>
  <dc:identifier xsi:type="urn:nbn">urn:nbn:de:0000-1</dc:identifier>
</x:xMetaDiss></OAI-PMH>""".encode()


def book(number, *lines):
    return "\n".join([f"0100 {number}", "0500 Aa", "4000 Buch", *lines])


def headings(number="1"):
    today = timezone.localdate().isoformat()
    fields = TitleRecord.objects.get(number=number).as_saved().all("5550")
    return [line_of(field)[5:].replace(today, "TODAY") for field in fields]


def run(name):
    """Checks on the way that the preview tells the truth and changes nothing, and that once is enough."""
    process, revisions = PROCESSES[name], TitleRevision.objects.count()
    previewed = process(preview=True, by=SYSTEM)
    assert TitleRevision.objects.count() == revisions
    assert process(by=SYSTEM) == previewed
    assert process(by=SYSTEM).titles == 0


@needs_corpus
def test_the_guides_stw_example_comes_out_of_the_real_concordance():
    command("load_concordance", "stw", CORPUS / "concordances/stw-gnd.csv")
    terms = [
        "11536-4*Finanzverwaltung",
        "16327-2*Ministerium",
        "11728-2*Finanzpolitik",
        "18012-3*Deutschland",
    ]
    imported(book(1, *(f"5560 [stw](DE-STW){term}" for term in terms)))
    assert command("generate_headings", "concordance", "--json").json_lines == [
        {"titles": 1, "headings": 4, "preview": False}
    ]
    assert headings() == [
        f"[ckw]!{number}!$Ea$Hstwgnd$K1$DTODAY"
        for number in ("4017212-0", "4170067-3", "4127795-8", "4011882-4")
    ]


@pytest.mark.parametrize(
    ("matches", "names"),
    [
        (("exact", "exact"), ["Oper", "Roman"]),
        (("close", "exact"), ["Roman"]),
        (("close", "related"), ["Oper"]),
        (("close", "close"), []),
        (("broad", "narrow"), []),
    ],
)
def test_takes_the_exact_matches_or_else_a_single_close_one(matches, names):
    load_concordance(
        "thesoz", "1001;4043582-9;{}\n1001;4050479-7;{}".format(*matches).encode(), by=SYSTEM
    )
    imported(OPER, ROMAN, book(1, "5560 [thesoz](DE-Kn3)1001*Kunst"))
    run("concordance")
    assert [line.split("!")[2] for line in headings()] == [
        f"{name} [Ts1]$Ea$Hthesozgnd$DTODAY" for name in names
    ]


def test_leaves_what_a_person_entered_or_removed():
    load_concordance("kasw", b"Oper;4043582-9\nRomane;4050479-7", by=SYSTEM)
    imported(
        OPER,
        ROMAN,
        book(1, "5530 Oper$fRomane", "5550 [gnd]!040435822!Oper [Ts1]", "5560 [stw]1985-2005"),
    )
    run("concordance")
    assert headings() == [
        "[gnd]!040435822!Oper [Ts1]",
        "[ckw]!040504794!Roman [Ts1]$Ea$Hkasw$K1,000$DTODAY",
        "[ckw]:z Geschichte 1985-2005$Ea$Hstwgnd$K1$DTODAY",
    ]
    row = TitleRecord.objects.get()
    update_title(row, row.as_saved().without("5550"), version=2, by=SYSTEM)
    run("concordance")
    assert headings() == []


def test_ddc_takes_determinacy_three_and_four_in_the_listed_groups():
    subjects = [
        OPER + "083 572.86$d4",
        ROMAN + "083 T2--43$d3",
        SUBJECT + "150 Vage\n083 572.86$d2",
        SUBJECT + "150 Ganz\n083 572.8643$d4",
    ]
    ddc = ["5400 [DDC23ger]572.8643", "5401 572.86", "5403 -T2--43"]
    imported(*subjects, book(1, *ddc), book(2, "5050 330;570", *ddc))
    run("ddc")
    assert headings() == [
        f"[GND]!{link} [Ts1]$Ea$Hgndddc$K1$DTODAY" for link in ("040435822!Oper", "040504794!Roman")
    ]
    assert headings("2") == []
    DdcGroup.objects.create(code="330", label_de="Wirtschaft")
    run("ddc")
    assert headings("2") == headings()


def test_a_temporary_number_becomes_a_link_once_its_record_is_here():
    imported(OPER, book(1, "5550 [gnd]{4050479-7}", "5550 [gnd]{4043582-9}"))
    run("broadcast")
    assert headings() == ["[gnd]{4050479-7}", "[gnd]!040435822!Oper [Ts1]"]
    imported(ROMAN)
    run("broadcast")
    assert headings()[0] == "[gnd]!040504794!Roman [Ts1]"


def test_parallel_editions_share_their_own_headings():
    imported(
        book(1, "4243 Online-Ausg.!2!", "5550 [GND]Eins$Ea$Hgndddc$K1"),
        book(2, "5550 [SWD]Zwei"),
        book(3),
        book(4),
        book(5, "4243 Vorgänger!1!"),
    )
    load_bundles(b"bundle;title\nw1;(DE-101)2\nw1;3", is_culturegraph=True, by=SYSTEM)
    load_bundles(b"w1,1,4", is_culturegraph=False, by=SYSTEM)
    run("parallel")
    assert [headings(number) for number in "12345"] == [
        ["[GND]Eins$Ea$Hgndddc$K1", "[SWD]Zwei$Ea$DTODAY"],
        ["[SWD]Zwei", "[GND]Eins$Ea$DTODAY"],
        ["[SWD]Zwei$Ea$Hcgwrk$DTODAY"],
        ["[GND]Eins$Ea$DTODAY"],
        [],
    ]


@pytest.mark.parametrize(
    "stored", [[], [book(1, "2050 urn:nbn:de:0000-1")]], ids=["new title", "same URN"]
)
def test_takes_the_gnd_and_swd_subjects_of_a_delivered_record(stored):
    imported(OPER, *stored)
    assert [
        from_xmetadiss(DELIVERED, preview=preview, by=SYSTEM).headings
        for preview in (True, False, False)
    ] == [3, 3, 0]
    assert headings(TitleRecord.objects.get().number) == [
        "[SWD]Befragung $ Lerntheorie",
        "[GND]Schulung",
        "[GND]!040435822!Oper [Ts1]",
    ]


def test_the_buttons_preview_and_then_run(admin_client):
    imported(OPER, book(1, "5560 [stw](DE-STW)1-1*Oper"))
    admin_client.post(
        "/title-lists/", {"list": "stw", "file": SimpleUploadedFile("a.csv", b"1-1;4043582-9")}
    )
    refused = admin_client.post(
        "/title-lists/",
        {"list": "stw", "file": SimpleUploadedFile("a.csv", b"1-1;4043582-9\n2;4043582-8")},
        follow=True,
    )
    assert "Line 2: " in refused.text
    assert (
        "Oper [Ts1]" in admin_client.post("/title-processes/concordance/").text,
        headings(),
    ) == (True, [])
    admin_client.post("/title-processes/concordance/", {"run": ""})
    upload = admin_client.post(
        "/title-processes/xmetadiss/", {"file": SimpleUploadedFile("a.xml", DELIVERED)}
    ).context["upload"]
    admin_client.post("/title-processes/xmetadiss/", {"run": "", "upload": upload.id})
    assert (len(headings()), TitleRecord.objects.count()) == (1, 2)


CSV = "fromNotation;toNotation;type\r\n11536-4;4017212-0;exact\r\nBücher;4008570-3;close\r\n"
SKOS = "http://www.w3.org/2004/02/skos/core#"
STW, GND = "http://zbw.eu/stw/descriptor/11536-4", "https://d-nb.info/gnd/4017212-0"


@pytest.mark.parametrize(
    "content",
    [
        CSV.encode("utf-8-sig"),
        CSV.encode("cp1252"),
        ("Konkordanz STW;;\n\n" + CSV).encode(),
        CSV.replace(";", "\t").encode("utf-16"),
        ("sep=,\n" + CSV.replace(";", ",") + ",,\n").encode(),
        CSV.replace("\r\n", "\r").encode(),
        'type;toNotation;fromNotation\n"skos:exactMatch";"(DE-588)4017212-0";115364\n~;4008570-3;Bücher'.encode(),
    ],
)
def test_reads_csv_as_people_save_it(content):
    assert read_concordance(content) == [
        ("115364", "4017212-0", "exact"),
        ("buecher", "4008570-3", "close"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"@prefix skos: <{SKOS}> .\n<{STW}> skos:exactMatch <{GND}> ; skos:prefLabel 'x' .",
        f"<{GND}> <{SKOS}exactMatch> <{STW}> .",
        (
            '<?xml version="1.0"?><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
            f' xmlns:s="{SKOS}"><rdf:Description rdf:about="{STW}"><s:exactMatch'
            f' rdf:resource="{GND}"/></rdf:Description></rdf:RDF>'
        ),
    ],
)
def test_reads_skos(text):
    assert read_concordance(text.encode()) == [("115364", "4017212-0", "exact")]


@pytest.mark.parametrize(
    "content",
    [
        b"PK\x03\x04",
        b"a;b\n",
        b"1;4017212-0;maybe",
        b"1;4017212-0;broad\n2;4017212-0;",
        f"@prefix skos: <{SKOS}".encode(),
        b'"' + b"x" * 200_000,
    ],
)
def test_refuses_what_is_no_concordance(content):
    with pytest.raises(FormatError):
        read_concordance(content)


def test_no_process_adds_a_link_to_a_deleted_record():
    imported(OPER + "010 d", ROMAN, book(1, "5530 Oper", "5530 Roman", "5560 [mesh]Roman"))
    load_concordance("kasw", b"Oper;4043582-9\nRoman;4050479-7", by=SYSTEM)
    run("concordance")
    assert headings() == ["[ckw]!040504794!Roman [Ts1]$Ea$Hkasw$K1,000$DTODAY"]


def test_a_run_of_several_steps_counts_all_titles_and_lists_the_first(monkeypatch):
    monkeypatch.setattr(generating, "_STEP", 1)
    monkeypatch.setattr(generating, "_MAX_LISTED", 1)
    first = book("1", "4243 !2!", "4243 !3!", "5550 [gnd]!040435822!")
    imported(OPER, first, book("2"), book("3"))
    report = PROCESSES["parallel"](by=SYSTEM)
    assert (report.titles, [row.number for row, _headings in report.listed]) == (2, ["2"])
    assert headings("2") == headings("3") == ["[gnd]!040435822!Oper [Ts1]$Ea$DTODAY"]


def test_a_term_that_was_removed_under_release_1_is_not_added_again():
    imported(book("1", "4243 !2!", "5550 [SWD]Größe", "5550 [SWD]Maß"), book("2"))
    TitleRecord.objects.filter(number="2").update(declined=[":grosse"])
    run("parallel")
    assert headings("2") == ["[SWD]Maß$Ea$DTODAY"]


def test_a_title_without_a_number_is_known_again_by_its_content():
    text = "0500 Aa\n4000 Buch"
    assert [imported(text)[0].outcome for _run in range(2)] == ["created", "unchanged"]
    assert TitleRecord.objects.get().number.startswith("LOK-")
