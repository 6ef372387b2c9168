"""What a search reads and scores has limits that hold however common its words are."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from authority.db.sql import execute, fetch
from authority.lookup.names import gathering, register, shortlist, words
from authority.lookup.names.scope import Scope
from authority.lookup.names.scoring import Scorer
from authority.lookup.names.search import SIMILAR, TYPO, search
from tests.helpers import BODY, PERSON, found, imported

pytestmark = pytest.mark.django_db


def test_words_that_too_many_names_have_are_not_combined_and_the_key_finds_the_name(monkeypatch):
    imported(PERSON + "100 Moor, Karl", PERSON + "100 Moor, Franz", BODY + "110 Verein Moor")
    execute("UPDATE authority_indexedword SET uses = %s", [gathering.MAX_INTERSECTED + 1])
    asked, by_words = [], gathering._by_words
    monkeypatch.setattr(
        gathering,
        "_by_words",
        lambda probes, scope: asked.extend(probes) or by_words(probes, scope),
    )
    assert found("Dr. Karl Moor")[0] == "Moor, Karl"
    assert found("Der Verein Moor e.V.")[0] == "Verein Moor"
    assert [probe for probe in asked if "&" in probe.query] == []


def test_only_the_likeliest_names_are_scored(monkeypatch):
    imported(*(PERSON + f"100 Moor, A{'x' * n}" for n in range(9)), PERSON + "100 Moor, Karl")
    scored, match = [], Scorer.match
    monkeypatch.setattr(shortlist, "MAX_SCORED", 2)
    monkeypatch.setattr(
        Scorer, "match", lambda self, name, **how: scored.append(name) or match(self, name, **how)
    )
    assert (found("Dr. Carl Moor")[0], len(scored)) == ("Moor, Karl", 2)


def test_a_filter_that_no_name_passes_takes_one_query_and_old_statistics_hide_nothing():
    imported(*(PERSON + f"100 Moor, {name}" for name in ("Karl", "Franz", "Maximilian")))
    execute("ANALYZE authority_indexedname")
    with CaptureQueriesContext(connection) as queries:
        assert found("Karl Moor", entity_code="pxl") == []
    assert len(queries) == 1
    imported(PERSON.replace("piz", "pxl") + "100 Moor, Karl Heinz")
    assert found("Karl Moor", entity_code="pxl") == ["Moor, Karl Heinz"]


def test_an_entity_code_of_another_type_takes_one_query_and_still_finds_a_faulty_record():
    imported(*(f"{PERSON}100 Moor, {name}" for name in ("Karl", "Franz")), BODY + "110 Moor")
    execute("ANALYZE authority_indexedname")
    bodies = Scope(("b",), entity_code="piz")
    with CaptureQueriesContext(connection) as queries:
        assert search("Moor", bodies) == []
    assert len(queries) == 1
    assert register.open_at("Moor", bodies).hits == []
    imported(BODY.replace("kiz", "piz") + "110 Moorverein")
    for hits in (search("Moor", bodies), register.open_at("Moor", bodies).hits):
        assert [hit.record.heading for hit in hits] == ["Moorverein"]
    assert len(found("Moor", entity_code="piz")) == 3


def test_a_filter_that_no_name_passes_reads_no_name():
    imported(PERSON + "100 Moor, Karl")
    execute("""
        INSERT INTO authority_indexedname
            (record_id, position, rank, type, facets, key, filing, text, words)
        SELECT record_id, n, rank, type, facets, key, filing, text, words
        FROM authority_indexedname, generate_series(1, 20000) AS n;
        ANALYZE authority_indexedname
    """)
    rows_scanned = "SELECT pg_stat_get_xact_tuples_returned('authority_indexedname'::regclass)"
    before = fetch(rows_scanned)
    assert found("Karl Moor", subset="s") == []
    assert fetch(rows_scanned) == before


def test_a_filter_that_most_names_pass_is_not_looked_up_in_its_index(monkeypatch):
    monkeypatch.setattr(words, "_MAX_SIFTED", 5)
    imported(*(PERSON + f"100 Muster{n}, Karl" for n in range(9)), PERSON + "100 Zyx, Karl")
    with CaptureQueriesContext(connection) as queries:
        names = words.by_words([["pkarl"]], Scope(("p",), subset="f"), 3, begun="z")
    assert [name.text for name in names] == ["Zyx, Karl"]
    assert "string_to_array" not in queries[-1]["sql"]


def test_the_names_with_a_very_common_word_are_not_gathered_for_it_alone():
    imported(PERSON + "100 Moor, Karl")
    assert found("Moor Unbekannt") == ["Moor, Karl"]
    execute("UPDATE authority_indexedword SET uses = 1000000")
    assert found("Moor Unbekannt") == []


def test_a_common_word_is_not_taken_for_a_typo():
    imported(PERSON + "100 Moor, Karl", PERSON + "100 Mohr, Franz")
    assert [hit.kind for hit in search("Karl Mohr", Scope())][:1] == [TYPO]
    execute("UPDATE authority_indexedword SET uses = 1000")
    hits = search("Karl Mohr", Scope())
    assert (hits[0].record.heading, hits[0].kind) == ("Moor, Karl", SIMILAR)
