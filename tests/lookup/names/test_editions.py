"""Persons as editions and archives write them. Most names have a rival that fits in part."""

import pytest

from authority.lookup.names.editorial import edited_words
from tests.helpers import BODY, PERSON, SUBJECT, found, imported

from .test_typed import assert_first

pytestmark = pytest.mark.django_db


@pytest.fixture(params=[40, 0], ids=["rare words", "common words"])
def persons(request, monkeypatch):
    monkeypatch.setattr("authority.lookup.names.gathering.RARE_USES", request.param)
    return lambda *names: imported(*(PERSON + f"100 {name}" for name in names))


def test_a_rank_may_be_abbreviated_or_stand_for_the_name(persons):
    persons(
        "$POttokar$lAue, Herzog", "$POttokar$lMoorland, Landgraf", "Ottokar, Lutz G.",
        "$PBerta$lTorfau, Kurfürstin", "Torfau, Emil", "Kurfürst, Berta Luise",
    )  # fmt: skip
    assert_first(
        {
            "Hz. Ottokar": "Ottokar (Aue, Herzog)",
            "Lg. Ottokar": "Ottokar (Moorland, Landgraf)",
            "[Lgf. Ottokar]": "Ottokar (Moorland, Landgraf)",
            "Kfn. v. Torfau": "Berta (Torfau, Kurfürstin)",
            "Der Landgraf von Moorland": "Ottokar (Moorland, Landgraf)",
            "Berta Amalie Kurfürstin": "Berta (Torfau, Kurfürstin)",
        },
        "p",
    )


def test_a_rulers_forenames_are_one_name(persons):
    persons(
        "$PKarl Otto$lRied, Herzog", "$POtto$lRied-Zwönitz, Fürst", "$PHans Otto$lRied-Zwönitz, Fürst",
        "$PKarl Otto$lTorfau, Bischof", "$PKarl Otto$lMoorland, König",
        "$PGustav$nI.$lMoorland, König", "$PGustav$nI.$lTorfau, Bischof", "Gustafino, Otto",
        "$PAleksandr$nIX.$lMoorland, Zar", "Alexander, Otto", "Gustav, Emil",
    )  # fmt: skip
    assert_first(
        {
            "Ried-Zwönitz, Karl Otto von": "Karl Otto (Ried, Herzog)",
            "Karl Otto von Zwirnstein": "Karl Otto (Torfau, Bischof)",
            "Zwirnstein Karl Otto von": "Karl Otto (Torfau, Bischof)",
            "Kronprinz Karl Otto von Zwirnstein": "Karl Otto (Moorland, König)",
            "Gustav der Kühne": "Gustav I. (Moorland, König)",
            "Gustaf I.": "Gustav I. (Moorland, König)",
            "Alexander IX.": "Aleksandr IX. (Moorland, Zar)",
        },
        "p",
    )


def test_finds_the_surname_among_the_words(persons):
    persons(
        "Zwirn, Georg", "Adam, Georg", "Garnfeld, Otto$cvon", "Garnfeld, Viktor", "Graf, Otto Emil",
        "Spule, Anna Maria", "Torfstein, Anna", "Nadelius, Gaius", "$PJakobus$lder Ältere",
        "Moorfang, Christoph", "$PMorfank", "Faden, Karl H.", "$PHortensia$lMoorland, Königin",
        "Garn, Lukas$ld. Ä.", "Garn, Lukas$ld. J.",
    )  # fmt: skip
    assert_first(
        {
            "Zwirn Georg Johann Adam": "Zwirn, Georg",
            "Garnfeld Otto Emil Graf von": "Garnfeld, Otto von",
            "v. Garnfeld": "Garnfeld, Otto von",
            "V. Garnfeld": "Garnfeld, Viktor",
            "Anna Luise Spule-Torfstein": "Spule, Anna Maria",
            "Nadelius der Ältere": "Nadelius, Gaius",
            "Lukas Garn der Jüngere": "Garn, Lukas (d. J.)",
            "Lukas Garn d. Ä.": "Garn, Lukas (d. Ä.)",
            "Faden, Hortensia, Königin von": "Hortensia (Moorland, Königin)",
            "Domkapitular Moorfang": "Moorfang, Christoph",
        },
        "p",
    )


def test_finds_other_forms_of_a_name(persons):
    persons(
        "Torfmeier, Alois", "Moormayer, Alois", "Zwirnolle, Paul$cde", "Garnentius, Titus",
        "$PBurkardus$lZwonitiensis", "$PBurkardus$lMagister", "Faden, Lev", "Faden, Aleksej",
        "Spule, Charlotte", "Spule, Anna",
    )  # fmt: skip
    assert_first(
        {
            "Torfmayer": "Torfmeier, Alois",
            "Moormeier": "Moormayer, Alois",
            "Dezwirnolle": "Zwirnolle, Paul de",
            "Garnenz": "Garnentius, Titus",
            "Burkard von Zwönitz": "Burkardus (Zwonitiensis)",
            "Leo Faden": "Faden, Lev",
            "Lotte Spule": "Spule, Charlotte",
            "Ch[arlotte] Sp[u]le": "Spule, Charlotte",
        },
        "p",
    )


def test_more_names_are_shown_if_even_the_best_does_not_quite_fit():
    names = ("Zwirnstein, Otto$cvon", "Zwirnstein, Emil", "Zwirnstein, Otto Karl Paul$cvon")
    imported(*(PERSON + f"100 {name}" for name in names))
    assert "Zwirnstein, Emil" in found("Otto Hugo Zwirnstein")
    assert "Zwirnstein, Emil" not in found("Dr. Otto Karl Paul von Zwirnstein")


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("Moor Karl Otto", "moor | karl otto"),
        ("Ried-Zwönitz Karl II., Herzog von", "ried zwonitz | karl ii herzog von"),
        ("Lion Werner", "lion werner"),
        ("Hofrat Karl Otto", "hofrat karl otto"),
        ("Quirin Karl von Moor", "quirin karl von moor"),
        ("Moor Otto Paul, Karl", "moor otto paul | karl"),
        ("Moor [Maler]", "moor maler"),
        ("Moor 44 v. Chr.", "moor 44 v chr"),
        ("Moor KG", "moor kg"),
    ],
)
def test_only_what_is_unmistakable_is_read_otherwise(text, read):
    words = edited_words(text)
    before = " ".join(word.text for word in words if not word.follows_comma)
    after = " ".join(word.text for word in words if word.follows_comma)
    assert f"{before} | {after}".strip(" |") == read


def test_other_types_are_not_read_as_persons():
    imported(
        BODY + "110 Landgericht Torfau",
        BODY + "110 Landgraf Torfau (Hotel)",
        SUBJECT + "150 Königin",
    )
    assert found("Lg. Torfau", types=("b",))[0] == "Landgericht Torfau"
    assert found("Moorländische Königin") == ["Königin"]


def test_finds_a_person_under_another_name_in_brackets(persons):
    persons(
        "Myrrhe, Karl Otto", "Mürrhe, Karl", "Stille, Hugo", "Torfau, Emil Anton", "Torfau, Paul",
        "Ried, Gunda$cvon", "Zwirn, Maria Kunigunde Emma", "Zwirn, Lina", "Zwirn, Anna Berta",
        "$PJan Moor", "Garno, Jakob", "Garn, Jakob Emil", "Faden, Otto", "Koch, Otto",
    )  # fmt: skip
    assert_first(
        {
            "Karl Otto Mürrhe (Myrrhe)": "Myrrhe, Karl Otto",
            "Emil Otto Torfau (Pseud.: Hugo Stille)": "Stille, Hugo",
            "Maria Kunigunde Zwirn (verh. von Ried; gen. Gunda)": "Ried, Gunda von",
            "Anna Maria (Lina) Zwirn": "Zwirn, Lina",
            "Anonymus (Jan Moor?)": "Jan Moor",
            "Jakob Garn(o)": "Garno, Jakob",
        },
        "p",
    )
    assert found("Paul Torfau (i. e. Hugo Stille)")[:2] == ["Torfau, Paul", "Stille, Hugo"]
    assert found("Otto Emil Faden (Koch)")[0] == "Faden, Otto"


def test_a_womans_forename_is_not_the_mans(persons):
    persons("Zwirn, Johann Jakob", "Zwirn, Susanne", "Garn, Christian", "Garn, Christine Emma")
    cases = {
        "Johanne Susanne Zwirn": "Zwirn, Susanne",
        "Fr. Christiane Garn": "Garn, Christine Emma",
    }
    assert_first(cases, "p")


def test_initials_may_be_run_together(persons):
    persons(
        "Moor, Hans Jakob", "Moor, Hugo", "Zwirn, Hj.", "Torf, Karl Heinz", "Kh, Emil", "May, Otto",
        *(f"Moor, {name} H." for name in ("Emil", "Otto", "Paul", "Gerd", "Lutz", "Udo")),
    )  # fmt: skip
    cases = dict.fromkeys(("HJ Moor", "Moor HJ", "Moor, HJ"), "Moor, Hans Jakob")
    assert_first(cases | {"Torf KH": "Torf, Karl Heinz", "Dr. Otto MAY": "May, Otto"}, "p")
