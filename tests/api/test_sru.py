"""SRU, as catalogues use it."""

import shutil
import subprocess

import pytest
import sruthi
from django.test import Client
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.site.examples import add_examples
from authority.db.sql import fetch
from authority.lookup.filters import matches, scan
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, Installation, PendingIndex, Rebuild
from tests.api.services import add_field, parsed, reader_token, serving_test_database, texts
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, WORK, imported

pytestmark = pytest.mark.django_db
needs_yaz = pytest.mark.skipif(not shutil.which("yaz-client"), reason="yaz is not installed")

NUMBERS = {
    "Goethe": "118540238",
    "Müller 1900": "100002617",
    "Müller 1950": "100006221",
    "Institut": "80092-2",
    "Weimar": "4065105-8",
    "Oper": "4043582-9",
    "Hinweis": "4012899-4",
    "Wildschütz": "300941315",
}
NAMES = {f"(DE-588){number}": name for name, number in NUMBERS.items()}


@pytest.fixture(autouse=True)
def stock(db):
    Installation.objects.update_or_create(id=1, defaults={"isil": "DE-1", "api_is_public": True})
    texts = [
        PERSON
        + "024 viaf: 24602065\n100 Goethe, Johann Wolfgang$cvon\n400 Gete, Iogann\n667 Intern",
        PERSON + "100 Müller, Hans\n548 1900$4datl",
        PERSON + "100 Müller, Hans\n548 1950$4datl",
        BODY + "110 Goethe-Institut$gWeimar",
        PLACE + "039 gnd/4135467-9\n151 Weimar\n797 040651053",
        SUBJECT + "150 Oper\n450 Musikdrama",
        "005 Ts1e\n150 Opernfreund",
        WORK + "130 Der @Wildschütz",
    ]
    imported(*(f"{text}\n035 gnd/{n}" for text, n in zip(texts, NUMBERS.values(), strict=True)))


def ask(**parameters):
    return parsed(Client().get("/api/sru", {"version": "1.2"} | parameters))


def search(query, **parameters):
    return ask(operation="searchRetrieve", query=query, **parameters)


def names_in(root):
    own_numbers = root.iterfind(".//{*}datafield[@tag='035']/{*}subfield[@code='a']")
    return [NAMES[item.text] for item in own_numbers if item.text in NAMES]


def diagnostic(root):
    return [int(uri.rpartition("/")[2]) for uri in texts(root, "uri")]


def scanned(clause, **parameters):
    root = ask(operation="scan", scanClause=clause, **parameters)
    assert diagnostic(root) == []
    return list(zip(texts(root, "value"), map(int, texts(root, "numberOfRecords")), strict=True))


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("weimar", ["Weimar", "Institut"]),
        ("PER=Goethe", ["Goethe"]),
        ('dnb.per = "johann goethe"', ["Goethe"]),
        ('PER="Goethe, Iogann"', []),
        ('PER all "Goethe, Iogann"', ["Goethe"]),
        ('SW any "musikdrama nichts"', ["Oper"]),
        ("WOE=Mueller and WOE=1950", ["Müller 1950"]),
        ("WOE=Mu\u0308ller NOT WOE=1950", ["Müller 1900"]),
        ("WOE=oper", ["Oper"]),
        ("WOE=oper*", ["Oper", "Hinweis"]),
        (r'WOE="oper\*"', ["Oper"]),
        ('WOE="Goe* Joh*"', ["Goethe"]),
        ("WOE=Goehte", []),
        ("WOE=Intern", []),
        ("WOE==Goethe", []),
        ('TIT exact "Der Wildschütz"', ["Wildschütz"]),
        ("KOE=goethe or GEO=weimar", ["Institut", "Weimar"]),
        ("PER=goethe or WOE=weimar and BBG=Tg*", ["Weimar"]),
        ("PER=goethe or (WOE=weimar and BBG=Tg*)", ["Goethe", "Weimar"]),
        ("NID=4065105-8", ["Weimar"]),
        ("NID=4135467-9", ["Weimar"]),
        ('NID="https://d-nb.info/gnd/118540238"', ["Goethe"]),
        ("WOE=4065105-8", ["Weimar"]),
        ("IDN=040651053", ["Weimar"]),
        ("IDN=4065105-8", []),
        ("NUM=24602065", ["Goethe"]),
        ("BBG=Ts1", ["Oper"]),
        ("BBG=Ts1e", ["Hinweis"]),
        ("BBG=Ts1*", ["Oper", "Hinweis"]),
        ("BBG=Tp1*", []),
        ("COD=gik", ["Weimar"]),
        ("COD=s", ["Oper"]),
        ("COD=xa-de not BBG=Tp*", ["Institut", "Weimar"]),
        ('WOE="o\'; -- %s & !"', []),
    ],
)
def test_a_query_finds_just_its_records(query, names):
    root = search(query)
    assert (names_in(root), diagnostic(root)) == (names, [])
    assert texts(root, "numberOfRecords") == [str(len(names))]


@pytest.mark.parametrize(
    ("query", "number"),
    [
        ("WOE=", 10),
        ("WOE=johann goethe", 10),
        ("(oper", 10),
        ("oper and", 10),
        pytest.param("x" * 5000, 12, id="long"),
        pytest.param("(" * 500 + "x" + ")" * 500, 13, id="deep"),
        ('WOE="oper', 14),
        ("bath.name=oper", 15),
        ("JHR=1900", 16),
        ("WOE>oper", 19),
        ('WOE adj "johann goethe"', 19),
        ("WOE =/fuzzy oper", 20),
        ('WOE=""', 27),
        ("WOE=op?r", 28),
        ("NID=4065*", 28),
        ("WOE==oper*", 28),
        ("WOE=^oper", 31),
        ("COD=ger", 36),
        ("BBG=Tp", 36),
        pytest.param(" or ".join(["x"] * 60), 38, id="many"),
        ("a prox b", 39),
        ("a and/rel.combine=sum b", 46),
        ('>dnb="http://example.org" dnb.woe=oper', 48),
        ("WOE=*per", 49),
        ("WOE=o*r", 49),
        ("oper sortBy tit", 80),
    ],
)
def test_what_is_not_supported_gets_its_diagnostic_and_no_records(query, number):
    root = search(query)
    assert (diagnostic(root), names_in(root)) == ([number], [])


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"operation": "update"}, 4),
        ({"version": "2.0"}, 5),
        ({"startRecord": "0"}, 6),
        ({"maximumRecords": "many"}, 6),
        ({"query": ["oper", "weimar"]}, 6),
        ({"query": ""}, 7),
        ({"version": ""}, 7),
        ({"operation": ""}, 7),
        ({"colour\x01": "red"}, 8),
        ({"startRecord": "2"}, 61),
        ({"recordSchema": "mods"}, 66),
        ({"recordPacking": "json"}, 71),
        ({"recordXPath": "/record"}, 72),
        ({"sortKeys": "title"}, 80),
        ({"stylesheet": "a.xsl"}, 110),
    ],
)
def test_a_faulty_parameter_gets_its_diagnostic(parameters, number):
    assert diagnostic(ask(**{"operation": "searchRetrieve", "query": "oper"} | parameters)) == [
        number
    ]


PIECES = ["WOE", "BBG", "NUM", "COD", "=", "==", " any ", " and ", " not ", *"()\"\\*' %\0", "oper"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), min_size=1, max_size=8))
def test_any_query_gets_an_answer_or_a_diagnostic(pieces):
    assert texts(search("".join(pieces)), "numberOfRecords")
    assert texts(ask(operation="scan", scanClause="".join(pieces)), "version") == ["1.2"]


def test_a_page_tells_where_the_next_begins():
    first = search(
        "BBG=T*", maximumRecords=5, version="1.1", accessToken="dnb", recordSchema="MARC21-xml"
    )
    last = search("BBG=T*", startRecord=6)
    assert (texts(first, "version"), texts(first, "nextRecordPosition")) == (["1.1"], ["6"])
    assert (texts(last, "recordPosition"), texts(last, "nextRecordPosition")) == (
        ["6", "7", "8"],
        [],
    )
    assert names_in(first) + names_in(last) == list(NUMBERS)
    assert texts(search("BBG=T*", maximumRecords=0), "numberOfRecords") == ["8"]


def test_a_record_declares_its_own_namespace_and_has_no_prefix():
    assert b'<record xmlns="http://www.loc.gov/MARC21/slim"' in etree.tostring(search("oper"))


def test_a_record_can_be_packed_as_a_string():
    [packed] = texts(search("oper", recordPacking="string"), "recordData")
    assert names_in(etree.fromstring(packed)) == ["Oper"]


def test_redirected_and_deleted_records_are_found_by_number_only():
    winner, loser = (find_record(NUMBERS[name]) for name in ("Müller 1900", "Müller 1950"))
    merge_records(winner, loser, versions=(1, 1), by=SYSTEM)
    delete_record(find_record(NUMBERS["Oper"]), version=1, by=SYSTEM)
    assert names_in(search("müller or musikdrama or COD=s")) == ["Müller 1900"]
    assert names_in(search(f"NID={loser.number}")) == ["Müller 1900"]
    assert "Loeschung" in texts(search(f"NID={NUMBERS['Oper']}"), "subfield")
    assert scanned("WOE=m", maximumTerms=2) == [("Müller, Hans", 1), ("Opernfreund", 1)]


def test_an_example_is_neither_found_nor_scanned_until_the_real_record_replaces_it():
    add_examples(by=SYSTEM)
    add_field("4005728-8", "451 Spree-Athen")
    assert texts(search("BBG=T*"), "numberOfRecords") == [str(len(NUMBERS))]
    assert texts(search("NID=4005728-8 or GEO=Alsfeld"), "numberOfRecords") == ["0"]
    assert scanned("GEO=a") == [("Weimar", 1)]
    imported(PLACE + "035 gnd/4005728-8\n151 Berlin", overwrite=True, by=SYSTEM)
    assert scanned("GEO=a") == [("Berlin", 1), ("Weimar", 1)]


def test_only_a_token_shows_internal_notes_or_opens_an_api_that_is_not_public():
    assert "Intern" not in texts(search("PER=goethe"), "subfield")
    Installation.objects.update(api_is_public=False)
    query, token = (
        {"version": "1.1", "operation": "searchRetrieve", "query": "gete"},
        reader_token(),
    )
    assert Client().get("/api/sru", query).status_code == 401
    by_header = Client().get("/api/sru", query, headers={"Authorization": f"Bearer {token}"})
    for response in (by_header, Client().post(f"/api/sru/{token}", query)):
        assert "Intern" in texts(parsed(response), "subfield")


def test_while_an_index_is_built_there_is_no_incomplete_answer():
    Rebuild.objects.create(name="terms", done_up_to=0, last_id=1)
    assert (diagnostic(search("oper and BBG=Ts*")), names_in(search("oper"))) == ([2], ["Oper"])
    PendingIndex.objects.create(statement="SELECT")
    assert (diagnostic(search("oper")), names_in(search("NID=4065105-8"))) == ([2], ["Weimar"])


def test_a_search_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(matches, "MAX_SECONDS", 0.05)
    monkeypatch.setattr(matches, "fetch", lambda query: fetch("SELECT pg_sleep(30)"))
    assert diagnostic(search("oper")) == [60]


def test_a_scan_counts_namesakes_and_puts_the_term_where_it_is_wanted():
    gete, goethe, mueller = (
        ("Gete, Iogann", 1),
        ("Goethe, Johann Wolfgang von", 1),
        ("Müller, Hans", 2),
    )
    assert scanned('PER=""') == [gete, goethe, mueller]
    assert scanned("PER=goethe", responsePosition=2, maximumTerms=2) == [gete, goethe]
    assert scanned("PER=müller", responsePosition=2, maximumTerms=1) == [goethe]
    assert scanned("PER=z") == []


def test_a_scan_can_be_continued_from_each_term_and_each_can_be_searched(monkeypatch):
    monkeypatch.setattr(scan, "_LINES", scan._LINES.replace("LIMIT 300", "LIMIT 2"))
    every, walked = scanned('WOE=""'), scanned('WOE=""', maximumTerms=1)
    while following := scanned(f'WOE="{walked[-1][0]}"', responsePosition=0, maximumTerms=1):
        walked += following
    assert walked == every
    assert (len(every), every[-1]) == (9, ("Wildschütz", 1))
    for value, count in every:
        assert len(names_in(search(f'WOE=="{value}"'))) == count


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"scanClause": "a and b"}, 10),
        ({"scanClause": "BBG=Tp1"}, 16),
        ({"responsePosition": "22"}, 120),
        ({"maximumTerms": "101"}, 121),
    ],
)
def test_a_faulty_scan_gets_its_diagnostic(parameters, number):
    assert diagnostic(ask(**{"operation": "scan", "scanClause": "a"} | parameters)) == [number]


def test_the_bare_address_explains_the_service():
    root = parsed(Client().get("/api/sru"))
    assert {"woe", "per", "nid", "idn", "bbg", "cod"} < set(texts(root, "name"))


def test_sruthi_reads_the_description_and_every_page():
    with serving_test_database() as address:
        client = sruthi.Client(f"{address}/api/sru", maximum_records=2, record_schema="MARC21-xml")
        assert client.explain()["index"]["dnb"]["per"] == "Person"
        found = client.searchretrieve("BBG=Tp*")
        assert (found.count, len(list(found))) == (3, 3)
        assert "Goethe, Johann Wolfgang" in str(found[0])
        with pytest.raises(sruthi.SruError, match="Unsupported index"):
            client.searchretrieve("JHR=1900")


@needs_yaz
@pytest.mark.parametrize("binding", ["get 1.1", "post 1.2", "soap 1.2"])
def test_yaz_client_searches_and_scans(binding, tmp_path):
    Installation.objects.update(api_is_public=False)
    with serving_test_database() as address:
        commands = [
            *(f"sru {binding}", f"open {address}/api/sru/{reader_token()}", "querytype cql"),
            *("find PER=müller", "show 2", "scan PER=g", "find JHR=1", "explain", "quit"),
        ]
        result = subprocess.run(
            ["yaz-client"],
            input="\n".join(commands) + "\n",
            capture_output=True,
            text=True,
            timeout=60,
            cwd=tmp_path,
            env={"HOME": str(tmp_path), "PATH": "/usr/bin:/usr/local/bin"},
        )
    for expected in (
        "Number of hits: 2",
        "(DE-588)100006221",
        "Müller, Hans: 2",
        "1/16",
        "<indexInfo>",
    ):
        assert expected in result.stdout
