"""A word that is only begun stands for each of its completions, however many there are."""

from itertools import product

import pytest

from authority.lookup.names import beginnings, word_tiers
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import EXACT, SIMILAR, search, searched
from tests.helpers import BODY, PERSON, SUBJECT, imported

pytestmark = pytest.mark.django_db

BEGUN = ["ott", "helm"]
ENDINGS = ["".join(letters) for letters in product("bcdfghk", repeat=2)]
NAMES = {f"Ott{ending}, Helm{ending}" for ending in ENDINGS}


@pytest.fixture(autouse=True)
def persons(db):
    others = ["Ottmar, Ida", "Abel, Eva", "Ottke, Udo"]
    imported(*(f"{PERSON}100 {name}" for name in [*NAMES, *others]))


def result(text, limit=100, **scope):
    found = searched(text, Scope(**scope), limit)
    return {hit.record.heading for hit in found.hits if hit.kind != SIMILAR}, found.gave_up


@pytest.mark.parametrize(
    "text",
    [
        "Helm",
        "Helm*",
        "Ott* Helm",
        "Ott* Helm*",
        "Helm* Ott*",
        "Ott*, H",
        "O* H*",
        "Ott… Helm…",
        "Ott... Helm",
        "Ott? Helm",
        "Ott*Helm*",
        "Ott…Helm…",
        "Ott...Helm...",
        "Ott&hellip; Helm",
    ],
)
def test_every_completion_is_found(text):
    assert result(text) == (NAMES, False)


def test_a_word_without_a_star_is_whole_unless_it_is_the_last():
    assert result("Ott Helm*") == (set(), False)
    assert result("Helmkk Ott* O*") == ({"Ottkk, Helmkk"}, False)


def test_a_word_with_a_star_is_not_joined_with_the_next():
    names = ["Wallau", "Wallau, Carl", "Laufenberg, Walter"]
    imported(*(f"{PERSON}100 {name}" for name in names), SUBJECT + "150 Wallau$gDruckschrift")
    assert result("Wal* Lau*") == ({"Laufenberg, Walter"}, False)
    assert search("Wal* Lau*", Scope())[0].record.heading == "Laufenberg, Walter"


@pytest.mark.parametrize("name", ["Wohin? Ein Wegweiser", "Und dann … kam Polly", "Star* Wars"])
def test_a_name_that_has_such_a_sign_itself_is_still_an_exact_hit(name):
    imported(SUBJECT + f"150 {name}")
    assert [(hit.record.heading, hit.kind) for hit in search(name, Scope())] == [(name, EXACT)]


@pytest.mark.parametrize("text", ["Verband Lehrer*innen", "Lehrer*innen Verband"])
def test_a_gender_star_does_not_end_a_word(text):
    imported(BODY + "110 Verband der Lehrerinnen", BODY + "110 Verband der Maler")
    assert search(text, Scope())[0].record.heading == "Verband der Lehrerinnen"


def test_the_scope_holds():
    assert result("Ott* Helm*", subset="f") == (NAMES, False)
    assert result("Ott* Helm*", subset="s") == (set(), False)
    assert result("Ott* Helm*", types=("b",)) == (set(), False)


def test_a_common_beginning_is_tested_on_the_names_of_the_rarest(monkeypatch):
    monkeypatch.setattr(beginnings, "_GATHERED_PER_READ", 0)
    asked, sift = [], beginnings.sift
    monkeypatch.setattr(
        beginnings, "sift", lambda queries, *rest: asked.extend(queries) or sift(queries, *rest)
    )
    completed = beginnings.by_beginnings(BEGUN, BEGUN, Scope(("p",)), 100, 1000)
    assert ({name.text for name in completed.names}, completed.are_all) == (NAMES, True)
    assert asked == ["'phelm':*"]


@pytest.mark.parametrize(("limit", "most_read"), [(10, 1000), (100, 10)])
def test_it_tells_when_a_limit_has_cut_the_names_short(limit, most_read):
    completed = beginnings.by_beginnings(BEGUN, BEGUN, Scope(), limit, most_read)
    assert (len(completed.names), completed.are_all) == (10, False)


def test_the_search_tells_that_it_has_given_up_on_a_common_beginning(monkeypatch):
    monkeypatch.setattr(beginnings, "_GATHERED_PER_READ", 0)
    names, gave_up = result("Helm")
    assert (len(names), gave_up) == (word_tiers._MAX_COMPLETIONS, True)


def test_a_keystroke_that_fills_its_page_does_not_look_for_every_completion(monkeypatch):
    monkeypatch.delattr(word_tiers, "by_beginnings")
    assert len(result("Helm", limit=20)[0]) == 20


@pytest.mark.parametrize("text", ["Quirin", "Zyr* Quir*"])
def test_the_variants_of_a_few_records_do_not_crowd_out_the_others(monkeypatch, text):
    monkeypatch.setattr(word_tiers, "_MAX_VARIANTS", 0)
    variants = "".join(f"\n400 Zyra{ending}, Quirina" for ending in ENDINGS)
    imported(*(f"{PERSON}100 {surname}, Eva{variants}" for surname in ("Moor", "Ried")))
    imported(*(f"{PERSON}100 Zyrus, Quirinz{ending}" for ending in ENDINGS[:5]))
    names, gave_up = result(text, limit=10)
    assert (len(names), gave_up) == (7, False)


@pytest.mark.parametrize(("text", "count"), [("Ott", 3), ("ott", 3), ("Ott,", 5), ("Ott, ", 5)])
def test_a_whole_surname_comes_before_the_many_that_only_begin_with_it(text, count):
    whole = [f"Ott, {forename}" for forename in ("Udo", "Vera", "Walter", "Xaver", "Zoe")]
    imported(*(f"{PERSON}100 {name}" for name in whole))
    headings = [hit.record.heading for hit in search(text, Scope(), 8)]
    assert headings[: count + 1] == [*whole[:count], "Ottbb, Helmbb"]


def test_a_whole_surname_must_pass_the_filter_too():
    imported(PERSON + "100 Ott, Zoe", PERSON.replace("011 f", "011 s") + "100 Ott, Udo")
    hits = search("Ott", Scope(subset="f"), 2)
    assert [hit.record.heading for hit in hits] == ["Ott, Zoe", "Ottbb, Helmbb"]


def test_only_a_filter_without_a_star_makes_the_search_read_less(monkeypatch):
    monkeypatch.setattr(word_tiers, "_READ_PER_HIT", 0)
    asked, find = [], word_tiers.by_beginnings
    monkeypatch.setattr(
        word_tiers, "by_beginnings", lambda *given: asked.append(given[-1]) or find(*given)
    )
    for text, subset in (("Helm", ""), ("Helm*", "f"), ("Helm", "f")):
        result(text, subset=subset)
    assert [most_read == word_tiers._MAX_READ for most_read in asked] == [True, True, False]
