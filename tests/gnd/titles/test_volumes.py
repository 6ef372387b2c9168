"""Volumes (0500 Af), whose title is a link to their set."""

from itertools import islice

from authority.gnd.formats.reading import RecordFile
from authority.gnd.rules import Context, check
from authority.gnd.titles.exchange import in_family, read_title
from authority.gnd.titles.rules import TITLE_RULES
from authority.gnd.titles.title import title_text
from tests.helpers import CORPUS, lines, needs_corpus, record

VOLUME = "002@ $0Af\n003@ $0123\n021A $x11$9452293340$YDas @Moor$pBern\n021B $lBd. 1."


def broken_rules(title):
    return [finding.rule for finding in check(title.record, Context(), TITLE_RULES)]


def test_a_link_will_do_for_a_title():
    assert broken_rules(read_title(record(VOLUME))) == []
    unlinked = VOLUME.replace("$9452293340", "")
    assert broken_rules(read_title(record(unlinked))) == ["title-incomplete"]


def test_a_volume_goes_by_the_title_of_its_set():
    title = read_title(record(VOLUME))
    assert title_text(title.record) == "Das Moor"
    carried, _lost = in_family(title, "marc")
    assert "245 00 $$a <<Das>> Moor" in lines("alma", carried)


@needs_corpus
def test_real_volumes_pass_and_have_a_title():
    with (CORPUS / "titles/dnb-titles-old-044K.dat.gz").open("rb") as file:
        titles = [read_title(entry.record) for entry in islice(RecordFile(file), 700)]
    volumes = [title for title in titles if title.record.get("0500", "0").startswith("Af")]
    assert len(volumes) > 20
    assert not [title for title in volumes if "title-incomplete" in broken_rules(title)]
    assert all(title_text(title.record) for title in volumes)
