import random

import pytest

from authority.gnd.tables import read_table
from authority.lookup.names import register
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from tests.helpers import BODY, DATA, PERSON, PLACE, SUBJECT, WORK, found, imported

pytestmark = pytest.mark.django_db

STORED = {
    "Böldl, Klaus": PERSON + "100 Bo\u0308ldl, Klaus",
    "Mueck, Alfred O.": PERSON + "100 Mueck, Alfred O.",
    "Reuß Jüngerer Linie": PLACE + "151 Reuß Jüngerer Linie",
    "Halévy, Daniel": PERSON + "100 Halévy, Daniel",
    "Łódź": PLACE + "151 Łódź",
    "Œuvres complètes": WORK + "130 Œuvres complètes",
    "Twain, Mark": PERSON + "100 Twain, Mark",
    "Goethe, Johann Wolfgang$cvon": (
        PERSON + "100 Goethe, Johann Wolfgang$cvon\n548 1749$b1832$4datl"
    ),
    "Der @Wildschütz": WORK + "130 Der @Wildschütz\n500 Lortzing, Albert$4kom1",
    "Notebook-Computer": SUBJECT + "150 Notebook-Computer",
    "Schlacht bei Smolensk$g1812": SUBJECT + "150 Schlacht bei Smolensk$g1812",
    "Boosey & Hawkes": BODY + "110 Boosey & Hawkes",
    "Nordrhein-Westfalen (variant name NRW)": PLACE + "151 Nordrhein-Westfalen\n451 NRW",
    "Eisenbahnlinie": SUBJECT + "150 Eisenbahnlinie",
    "Толстой, Лев (variant name)": PERSON + "100 Tolstoj, Lev\n400 $T01$UCyrl%%Толстой, Лев",
    "Weimar": PLACE + "035 gnd/4065105-8\n151 Weimar\n797 040651053",
    "Lovelace, Ada": PERSON + "035 gnd/119232022\n039 gnd/172642531\n100 Lovelace, Ada",
}
RIVALS = [
    PERSON + "100 Böldlinger, Anna",
    PERSON + "100 Mücke, Hans",
    PERSON + "100 Marktwainer, Eva",
    PERSON + "100 Goethe, Cornelia\n548 1750$b1777$4datl",
    PLACE + "151 Łódźer Land",
    SUBJECT + "150 Wildschützenlied",
    SUBJECT + "150 Notebook-Computer-Tasche",
    SUBJECT + "150 Schlacht bei Smolensk$g1941",
    BODY + "110 NRW-Stiftung",
]


@pytest.mark.parametrize("case", read_table(DATA / "lookup.tsv"), ids=lambda case: case["why"])
def test_finds_the_record_first(case):
    items = imported(*RIVALS, *STORED.values())
    wanted = dict(zip(STORED, items[len(RIVALS) :], strict=True))[case["stored_name"]]
    assert search(case["typed"], Scope())[0].record.numbers == wanted.rows.numbers


def test_ranks_by_kind_of_match_then_preferred_name():
    imported(
        *(
            SUBJECT + f"150 {name}"
            for name in (
                "Alte Oper",
                "Operette",
                "Singspiel\n450 Oper",
                "Oper",
                "Opfer",
                "Bühne\n450 Opernhaus",
            )
        )
    )
    hits = search("Oper", Scope())
    assert [(hit.matched, hit.kind) for hit in hits] == [
        ("Oper", "exact"),
        ("Oper", "exact"),
        ("Operette", "prefix"),
        ("Opernhaus", "prefix"),
        ("Alte Oper", "words"),
    ]
    assert [hit.record.heading for hit in hits if hit.is_variant] == ["Singspiel", "Bühne"]


def test_ranks_namesakes_by_how_often_they_are_linked():
    namesakes = [
        PLACE + f"151 Neustadt$g{letter}\n797 10000000{n}" for n, letter in enumerate("ABC")
    ]
    linking = [
        PERSON + f"100 Muster, {n}\n551 !10000000{target}!$4ortg" for n, target in enumerate("2212")
    ]
    imported(*linking)
    imported(*namesakes)
    assert found("neust") == ["Neustadt (C)", "Neustadt (B)", "Neustadt (A)"]


def test_a_much_linked_record_is_found_among_many_with_its_beginning():
    imported(
        *(PLACE + f"151 Maa {n}" for n in range(150)),
        PLACE + "151 München\n797 041277937",
        PERSON + "100 A, B\n551 !041277937!$4ortg",
    )
    assert found("m")[0] == "München"


@pytest.mark.parametrize("links", [1, 64])
@pytest.mark.parametrize("typed", ["Berlin", "Berlin Universität", "Universität B", "Berlni"])
def test_a_much_linked_record_is_found_among_many_with_its_words(typed, links):
    imported(
        *(BODY + f"110 Amt{n} B{n}, Universität, Stadt Berlin" for n in range(350)),
        BODY + "110 Freie Universität zu Berlin\n797 004006003",
        *(PERSON + f"100 Muster, N{n}\n510 !004006003!$4affi" for n in range(links)),
    )
    assert found(typed)[0] == "Freie Universität zu Berlin"


def test_finds_a_name_while_its_last_word_is_being_typed():
    imported(SUBJECT + "150 Schlacht bei Smolensk", *(SUBJECT + f"150 Sx{n}" for n in range(40)))
    assert found("smole") == found("bei s") == ["Schlacht bei Smolensk"]


@pytest.mark.parametrize(
    "typed", ["Wiemar", "Weimr", "Weimmar", "Waimar", "stadt Wiemar", "Мосвка"]
)
def test_forgives_one_typo(typed):
    imported(PLACE + "151 Weimar\n451 Stadt Weimar\n451 Москва", PLACE + "151 Wien")
    assert found(typed) == ["Weimar"]


def test_forgives_a_typo_while_the_last_word_is_being_typed():
    imported(PERSON + "100 Weizenbaum, Joseph", PERSON + "100 Weizenbaum, Ruth")
    assert [(hit.matched, hit.kind) for hit in search("Wiezenbaum, Jos", Scope())] == [
        ("Weizenbaum, Joseph", "typo")
    ]


def test_a_rare_beginning_beside_a_common_word_is_asked_of_the_index(monkeypatch):
    monkeypatch.setattr("authority.lookup.names.word_tiers._QUICKLY_SIFTED", 1)
    imported(*(PERSON + f"100 Zy{n}, Eva" for n in range(35)), PERSON + "100 Zyx, Karl")
    assert [(hit.matched, hit.kind) for hit in search("Karl Zy", Scope())] == [
        ("Zyx, Karl", "words")
    ]


def test_particles_and_surname_may_be_stored_as_one_word():
    imported(PERSON + "100 Vandenberg, Jan Pieter", PERSON + "100 Berg, Eva")
    assert found("J.P. van den Berg")[0] == "Vandenberg, Jan Pieter"


def test_an_epithet_is_no_surname_and_a_territory_counts_as_one():
    names = ("Holbein, Hans", "Alter, Hans", "$POtto$nII.$lBayern, Herzog", "Bayer, Otto")
    imported(*(PERSON + f"100 {name}" for name in names))
    assert found("Hans Holbein der Ältere")[0] == "Holbein, Hans"
    assert found("Herzog Otto von Bayern")[0] == "Otto II. (Bayern, Herzog)"


def test_a_work_is_found_by_creator_and_title():
    imported(STORED["Der @Wildschütz"])
    assert found("lortzing wildsch") == ["Lortzing, Albert: Der Wildschütz"]


def test_filters_by_type_entity_code_subset_and_level():
    imported(
        PLACE + "151 Berg",
        SUBJECT + "150 Berg$gNatur",
        PLACE.replace("gik", "gin").replace("Tg1", "Tg3") + "151 Großer Berg",
    )
    assert found("berg", types=("s",)) == found("berg", subset="s") == ["Berg (Natur)"]
    assert found("berg", entity_code="gin") == found("berg", level="3") == ["Großer Berg"]


@pytest.mark.parametrize("typed", ["M", "Muster", "Muster, Anna", "Anna", "Anna Mus", "Mustre"])
def test_a_filter_finds_the_one_record_that_passes_it_among_many(typed, monkeypatch):
    monkeypatch.setattr("authority.lookup.names.candidates._MAX_READ_PER_PROBE", 1)
    monkeypatch.setattr("authority.lookup.names.words._MAX_SIFTED", 1)
    imported(
        *(PERSON + f"100 Muster, Anna\n548 {1800 + n}$4datl" for n in range(70)),
        PERSON.replace("piz", "pxl") + "100 Muster, Anna Zoe",
    )
    assert found(typed, entity_code="pxl") == ["Muster, Anna Zoe"]


@pytest.mark.parametrize("begun", ["Z", "Zy"])
def test_a_rare_beginning_is_found_beyond_the_names_that_are_sifted(begun, monkeypatch):
    monkeypatch.setattr("authority.lookup.names.words._MAX_SIFTED", 5)
    imported(
        *(PERSON + f"100 Muster{n}, Karl\n400 Zy{n}, Eva" for n in range(70)),
        PERSON + "100 Zyx, Karl",
    )
    assert found("Karl " + begun) == ["Zyx, Karl"]


def test_the_variants_of_one_record_do_not_hide_the_other_records():
    variants = "".join(f"\n400 Goethe, N{n} Wolfgang" for n in range(160))
    imported(PERSON + "100 Goethe, Johann" + variants, PERSON + "100 Goethe, Walther Wolfgang")
    assert found("Wolfgang Goethe") == ["Goethe, Walther Wolfgang", "Goethe, Johann"]


def test_a_single_letter_at_the_end_is_an_initial_or_a_beginning():
    imported(SUBJECT + "150 Mangel an Vitamin C", SUBJECT + "150 Mangel an Vitamin D")
    assert found("Vitamin C") == ["Mangel an Vitamin C"]


def test_a_redirect_leads_to_its_winner_and_deleted_and_tn_records_take_no_links():
    imported(
        PERSON + "035 gnd/118540238\n100 Gewinner, Otto",
        PERSON + "010 u\n035 gnd/185808069\n100 Meier, Alt\n682 !118540238!",
        PERSON + "010 d\n100 Meier, Weg",
        "005 Tn3\n100 Meier, Name",
    )
    assert found("Meier") == found("185808069") == ["Gewinner, Otto"]
    assert len(found("Meier", types=("p", "n"), for_linking=False)) == 3


def test_a_row_tells_namesakes_apart_and_a_hinweissatz_names_its_headings(examples):
    [goethe] = search("goethe", Scope())
    assert (goethe.record.dates, goethe.details) == ("1749-1832", ["Schriftsteller", "Weimar"])
    assert search("Studienort Wahl", Scope())[0].use == ["Studienort", "Wahl"]


def test_any_text_is_only_text(examples):
    generator = random.Random(1)
    pieces = [
        *"'\"\\%_&|!():*<>{},;\0 @$",
        "weimar",
        "²",
        "ǅ",
        "ß",
        "語",
        "\u0301",
        "a" * 300,
        "½",
        "NULL",
    ]
    for _round in range(150):
        text = "".join(generator.choices(pieces, k=generator.randint(1, 6)))
        assert all(hit.record.heading for hit in search(text, Scope()))
    assert found("%") == found("_") == []


def test_a_name_of_signs_alone_is_found():
    imported(BODY + "110 !!!")
    assert found("!!!") == ["!!!"]


def test_the_number_of_queries_does_not_grow_with_the_hits(django_assert_max_num_queries):
    imported(*(PERSON + f"100 Muster, N{n}\n550 Jurist$4berc" for n in range(30)))
    with django_assert_max_num_queries(4):
        assert len(search("Muster", Scope(("p",)))) == 20


@pytest.mark.parametrize(("subset", "expected"), [("", ["Vierling, Eva"]), ("s", [])])
def test_a_redirect_leads_only_to_a_winner_that_passes_the_filter(subset, expected):
    in_s = PERSON.replace("011 f", "011 s")
    imported(
        PERSON + "035 gnd/118540238\n100 Vierling, Eva",
        in_s + "010 u\n035 gnd/185808069\n100 Vierlink, Eva\n682 !118540238!",
    )
    assert found("Vierlink", subset=subset) == expected
    listed = register.open_at("Vierlink", Scope(subset=subset)).hits
    assert sorted({hit.record.heading for hit in listed}) == expected
