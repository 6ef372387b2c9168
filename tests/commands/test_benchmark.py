import pytest
from django.core.management import CommandError

from authority.gnd.identifiers import is_valid
from tests.benchmarks import next_dump, real_shaped, synthetic
from tests.helpers import PLACE, command, records


def test_each_copy_of_the_sample_has_its_own_numbers_and_links(tmp_path):
    sample, path = tmp_path / "sample.txt", tmp_path / "records.mrc"
    sample.write_text(
        f"{PLACE}151 Altstadt\n797 040651053\n\n"
        f"{PLACE}151 Neustadt\n551 !040651053!Altstadt$4vbal\n797 040229173\n"
    )
    real_shaped.write_file(path, 5, sample)
    copies = records(path)
    assert [copy.get("151", "a") for copy in copies] == [*["Altstadt", "Neustadt"] * 2, "Altstadt"]
    assert len({copy.idn for copy in copies if is_valid(copy.idn)}) == 5
    assert [copy.first("551").link.idn for copy in copies[1::2]] == [copies[0].idn, copies[2].idn]


def test_the_next_dump_changes_the_records_that_it_is_asked_to(tmp_path):
    old, new = tmp_path / "old.mrc", tmp_path / "new.mrc"
    old.write_bytes(b"".join(synthetic.record(index, 100) for index in range(1, 5)))
    next_dump.write_changed(old, new, every=2, day=7)
    added = [
        sorted(field.tag for field in set(later.fields) - set(earlier.fields))
        for earlier, later in zip(records(old), records(new), strict=True)
    ]
    assert added == [["002", "400", "670"], [], ["002", "670"], []]


def test_the_jobs_name_the_missing_sample(tmp_path, monkeypatch):
    monkeypatch.setattr(real_shaped, "SAMPLE_FILE", tmp_path / "absent.gz")
    with pytest.raises(CommandError, match=r"absent\.gz\. Use --jobs made-up"):
        command("benchmark", "--jobs")
