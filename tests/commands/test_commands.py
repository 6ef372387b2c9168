import io
import sys

import pytest
from django.core.management import CommandError
from django.utils import translation

from authority.gnd.formats.writing import FORMATS
from authority.models import AuthorityRecord
from tests.helpers import DATA, PLACE, SUBJECT, command, named, records, stored

pytestmark = pytest.mark.django_db


@pytest.fixture
def file(tmp_path):
    def write(text):
        path = tmp_path / "records.txt"
        path.write_text(text)
        return path

    return write


@pytest.fixture
def stdin(monkeypatch):
    return lambda text: monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode()))
    )


def test_import_reports_a_broken_record_with_its_place_and_loads_the_rest(file):
    path = file(f"{SUBJECT}150 Eins\n\n{SUBJECT}kaputt\n\n{SUBJECT}150 Drei")
    result = command("import_records", path, "--json")
    assert result.json_lines == [
        {"read": 3, "created": 2, "updated": 0, "unchanged": 0, "skipped": 0, "rejected": 1}
    ]
    assert (
        result.err
        == f"{path}: record 2, line 13: rejected: “kaputt” does not begin with a field number.\n"
    )
    assert result.status == 1


def test_import_reads_standard_input(stdin):
    stdin(SUBJECT + "150 Eins")
    assert command("import_records", "-") == (
        0,
        "1 read: 1 created, 0 updated, 0 unchanged, 0 skipped, 0 rejected.\n",
        "",
    )


def test_a_missing_file_stops_the_import_before_it_starts(file):
    with pytest.raises(CommandError, match="fehlt cannot be read: No such file"):
        command("import_records", file(SUBJECT + "150 Eins"), "fehlt")
    assert not AuthorityRecord.objects.exists()


@pytest.mark.parametrize("format_name", FORMATS)
def test_export_writes_all_records_or_the_named_ones(examples, format_name):
    assert (
        len(records(command("export_records", "--to", format_name).out.encode()))
        == AuthorityRecord.objects.count()
    )
    chosen = command("export_records", "--to", format_name, "(DE-588)4065105-8", "040229173").out
    assert [item.gnd_id for item in records(chosen.encode())] == ["4065105-8", "4022917-8"]


def test_export_refuses_an_unknown_number():
    with pytest.raises(CommandError, match="No record has this number: 4065105-8"):
        command("export_records", "--to", "marc", "4065105-8")


def test_export_reports_what_is_lost_and_leaves_out_what_would_be_corrupt():
    stored("002@ $0Ts1\n003@ $0040435822\n041A $aOper\n070A/03 $0abc")
    long = stored(SUBJECT + "150 Lang\n680 " + "x" * 10_000)
    result = command("export_records", "--to", "marc")
    assert (result.status, len(records(result.out.encode()))) == (1, 1)
    assert f"{long.number}: not written: Field 680" in result.err
    assert "MARC 21 does not hold 070A/03 as it is (records: 1, such as 040435822)." in result.err


def test_convert_stores_nothing(file):
    result = command("convert_records", file(PLACE + "151 Köln"), "--to", "aleph", "--nfd")
    assert result.out.endswith("151 $g Ko\u0308ln\n")
    assert not AuthorityRecord.objects.exists()


def test_convert_takes_a_title_to_every_format_but_aleph(file):
    title = "002@ $0Aa\n003@ $0123\n021A $aBuch\n"
    assert command("convert_records", file(title), "--to", "pica-plain").out == title
    assert (
        command("convert_records", file(title), "--to", "pica3").out
        == "0100 123\n0500 Aa\n4000 Buch\n"
    )
    assert (
        "skipped: 123 is a title record."
        in command("convert_records", file(title), "--to", "aleph").err
    )


def test_validate_prints_a_line_for_each_finding(file):
    result = command(
        "validate_records",
        file(
            f"{SUBJECT}150 Gut\n550 !040504794!Roman$4obge\n\n{SUBJECT}150 Oper\n550"
            f" !040504794!\n\n{SUBJECT}?"
        ),
        "--json",
    )
    assert result.status == 1
    *hints, missing, unreadable = sorted(result.json_lines, key=lambda f: f["severity"] != "hint")
    assert [hint["rule"] for hint in hints] == ["conventions-missing"] * 2
    assert missing | {"message": ""} == {
        "record": 2,
        "tag": "550",
        "subfield": "4",
        "severity": "error",
        "rule": "relation-code-missing",
        "message": "",
    }
    assert (unreadable["record"], unreadable["rule"], "line 22" in unreadable["message"]) == (
        3,
        "unreadable",
        True,
    )


def test_validate_tells_the_cases_apart_in_one_file(examples):
    cases = (DATA / "rules.txt").read_text().split("\n\n")
    faulty = {
        line["record"]
        for line in command("validate_records", DATA / "rules.txt", "--json").json_lines
        if line["severity"] == "error"
    }
    assert faulty == {n for n, case in enumerate(cases, 1) if case.startswith("# error")}


def test_validate_checks_links_against_the_loaded_records(examples, file):
    text = (
        f"{SUBJECT}150 Schuh\n550 !{named('Lederschuh').number}!$4obge\n550 !040651053!$4rela\n797"
        f" {named('Schuh').number}"
    )
    assert [
        line["rule"] for line in command("validate_records", file(text), "--json").json_lines
    ] == ["broader-term-cycle", "link-target-type"]


def test_lookup_answers_each_line_of_standard_input(examples, stdin):
    stdin("weimar\r\n\nluftalgen\n")
    first, empty, wrong_type = command("lookup", "-", "--type", "g", "--json").json_lines
    assert (
        first[0].items()
        >= {
            "gnd_id": "4065105-8",
            "heading": "Weimar",
            "type": "g",
            "matched": "Weimar",
        }.items()
    )
    assert empty == wrong_type == []


def test_an_outdated_dump_does_not_bury_its_rejected_records(file, monkeypatch):
    def dump(year):
        dated = f"{SUBJECT}002 9999:01-01-{year} 10:00:00.000\n"
        return "\n".join(f"{dated}150 Begriff {n}\n797 {100_000_000 + n}\n" for n in range(5))

    monkeypatch.setattr("authority.management.importing.MAX_UNCHANGED_NAMED", 2)
    command("import_records", file(dump(21)))
    with translation.override("en"):
        result = command("import_records", file(f"{dump(20)}\n{SUBJECT}kaputt"))
    first, second, rejected, further = result.err.splitlines()
    assert "100000000 is older" in first
    assert "100000001 is older" in second
    assert "rejected" in rejected
    assert further == "Further records that were left unchanged for such reasons: 3."
