from tests.helpers import PERSON, page, pica3_of, stored
from tests.views.reading import marks, plain_user, table_rows


def test_the_sides_are_aligned_and_each_difference_has_its_fate(cataloguer, browser_of):
    web = browser_of(plain_user())
    winner = stored(PERSON + "035 gnd/118570129\n100 Laue, Max\n551 Bonn$4ortg\n551 Berlin$4orts")
    loser = stored(PERSON + "024 viaf: 123\n100 Laue, Maximilian\n551 Bonn$4ortg\n551 Bern$4orts")
    url = f"/records/{winner.number}/merge/{loser.number}/"
    [form] = page(web, url).xpath("//main/form")
    assert table_rows(form)[:3] == [
        [
            "Name",
            "Laue, Max",
            "Laue, Maximilian",
            "Keep as a variant: Other name: Laue, Maximilian",
        ],
        ["Place of birth", "Bonn", "Bonn", ""],
        [
            "Place of death",
            "Berlin",
            "Bern",
            "Take over: Place of death: Bern the winner has its own",
        ],
    ]
    assert ["VIAF", "", "123", "moves by itself"] in table_rows(form)
    assert marks(form)[:4] == ["Max", "Maximilian", "Berlin", "Bern"]
    assert web.post(url, dict(form.form_values())).status_code == 302
    merged = set(pica3_of(winner))
    assert {"400 Laue, Maximilian", "024 viaf: 123"} <= merged
    assert "551 Bern$4orts" not in merged


def test_a_long_run_of_the_winners_own_fields_is_folded(web):
    variants = "".join(f"400 Variante {number}\n" for number in range(9))
    winner = stored(PERSON + f"035 gnd/118570129\n100 Laue, Max\n400 Laue, M.\n{variants}")
    loser = stored(PERSON + "100 Laue, M.")
    [form] = page(web, f"/records/{winner.number}/merge/{loser.number}/").xpath("//main/form")
    assert table_rows(form)[0][1:] == ["Laue, Max", "Laue, M.", "is a variant already"]
    assert len(table_rows(form.find(".//details"))) == 8


def test_a_local_field_that_competes_is_offered_like_any_other(web):
    one, other = (stored(PERSON + f"100 Muster\n599 {place}$4ortg") for place in ("Bonn", "Wien"))
    [form] = page(web, f"/records/{one.number}/merge/{other.number}/").xpath("//main/form")
    assert len(form.xpath(".//input[@name='moved']")) == 1
