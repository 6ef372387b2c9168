"""Comparing a held update with ours and their base, and joining the two."""

import pytest
from django.core.management import CommandError

from authority.actions.editing.saving import create_record
from authority.actions.exchange.held_updates import join_held
from authority.actions.guards import NotPossibleError
from authority.lookup.records.standings import received_stamp
from authority.models import HeldUpdate
from authority.views.exchange import held_updates
from tests.exchange_helpers import (
    dated,
    delivered,
    edit,
    exported,
    fresh,
    oper,
    seen,
    state,
    user,
    variants,
)
from tests.helpers import (
    PERSON,
    SUBJECT,
    WORK,
    command,
    imported,
    page,
    record,
    stored,
    words,
    written,
)
from tests.replay import oai_reply

pytestmark = pytest.mark.usefixtures("cataloguer")
ADDRESS = "/records/4043582-9/held/"


def press(web, address, button="", **extra):
    [form] = page(web, address).xpath("//main//form")
    data = {name: [v for n, v in form.form_values() if n == name] for name, _ in form.form_values()}
    return web.post(address, data | ({button: ""} if button else {}) | extra, follow=True)


def notices(response):
    return list(map(str, response.context["messages"]))


def test_shows_base_ours_and_theirs_and_one_key_joins_them(web):
    row = stored(oper(20, "450 Alt\n450 Bleibt\n680 Hinweis"))
    edit(row, "450 Hier\n667 Beide\n680 Unser Hinweis", without=["680"])
    imported(oper(21, "450 Bleibt\n667 Beide\n677 Neu\n680 Hinweis"))
    shown = page(web, ADDRESS)
    assert [
        list(map(words, line[1:])) for line in shown.xpath("//*[@id='three-way']/table/tbody/tr")
    ] == [
        ["", "", "Neu"],
        ["Hinweis", "Unser Hinweis", "Hinweis"],
        ["Alt", "Alt", "removed"],
        ["", "Hier", ""],
        ["", "Beide", "Beide"],
    ]
    press(web, ADDRESS, shown.xpath("//button[@data-key='j']/@name")[0])
    saved = fresh(row).as_saved()
    assert [saved.values(tag, "a") for tag in ("450", "667", "677", "680")] == [
        ["Bleibt", "Hier"],
        ["Beide"],
        ["Neu"],
        ["Unser Hinweis"],
    ]
    assert (state(row), received_stamp(fresh(row))[:4]) == ("changed", "2021")
    assert not HeldUpdate.objects.exists()


@pytest.mark.parametrize(("side", "heading"), [("mine", "Opern"), ("theirs", "Opera")])
def test_a_field_that_both_changed_needs_a_choice_and_the_right_to_it(web, side, heading):
    row = edit(stored(oper()), "150 Opern\n450 Hier", without=["150"])
    imported(oper(21).replace("150 Oper", "150 Opera"))
    assert notices(press(web, ADDRESS, "join")) == ["Both sides have changed field 150."]
    name = page(web, ADDRESS).xpath("//input[@type='radio']/@name")[0]
    with pytest.raises(NotPossibleError, match="Teilbestand s"):
        join_held(seen(row), choices={name.partition(".")[2]: side}, by=user("1", "f"))
    press(web, ADDRESS, "join", **{name: side})
    assert (fresh(row).heading, variants(row)) == (heading, ["Hier"])


def test_a_delivered_change_that_the_update_lacks_stays():
    row = edit(stored(oper()), "450 Hier")
    delivered(row)
    imported(oper(21, "450 Opera"), join=True)
    assert (variants(row), state(row)) == (["Opera", "Hier"], "changed")


def test_what_the_gnd_changed_in_our_new_record_is_their_change():
    row = create_record(record(SUBJECT + "150 Opern"), by=user()).row
    delivered(row)
    edit(row, "450 Später")
    imported(oper(21, f"024 local$0{row.local_id}\n903 $eDE-Test\n903 $rDE-576"), join=True)
    saved = fresh(row).as_saved()
    assert (saved.gnd_id, saved.get("150", "a"), variants(row)) == ("4043582-9", "Oper", ["Später"])
    assert saved.values("903", "r") == ["DE-576"]


def test_an_update_in_marc_joins_with_a_base_that_came_in_pica():
    row = edit(stored(oper(20, "550 !040504794!Roman$4obge")), "450 Hier")
    update = written("alma", record(oper(21, "550 !040504794!Roman$4obge\n680 Neu")))
    update = update.replace("$$0 (DE-101)040504794", "$$0 (DE-101)040504794 $$0 (DE-588)4050479-7")
    assert "4050479-7" in update
    edit(row, without=["550"])
    assert imported(update, join=True)[0].outcome == "updated"
    assert (fresh(row).as_saved().all("550"), variants(row)) == ([], ["Hier"])


def test_changes_that_together_break_a_rule_are_not_joined():
    stored(f"{PERSON}035 gnd/118540238\n100 Goethe, Johann")
    work = f"{WORK}035 gnd/4128140-8\n130 Faust\n"
    edit(stored(work + dated(20)), "500 !118540238!$4aut1")
    [item] = imported(work + dated(21) + "500 !118607626!Schiller, Friedrich$4aut1", join=True)
    assert (item.is_held, "500: " in str(item.reason)) == (True, True)


def test_our_own_changed_export_is_taken_or_not_but_never_joined(web):
    row = edit(stored(oper()), "450 Hier")
    imported(exported(row).replace(b"Hier", b"Dort"))
    assert page(web, ADDRESS).xpath("//button[@name='join']") == []
    assert "our own export" in notices(press(web, ADDRESS, "join"))[0]
    press(web, ADDRESS, "keep")
    assert (variants(row), received_stamp(fresh(row))[:4]) == (["Hier"], "2020")


class TestMany:
    @pytest.fixture
    def rows(self):
        numbers = {"4043582-9": "", "4050479-7": "", "4012899-4": "680 Ihrer"}
        texts = {n: f"{SUBJECT}035 gnd/{n}\n150 Begriff {n}\n" for n in numbers}
        rows = [stored(text + dated(20) + "680 Alt") for text in texts.values()]
        for row in rows:
            edit(row, "680 Unserer", without=["680"])
        self.updates = [
            f"{texts[n]}{dated(21)}450 Neu\n{note or '680 Alt'}" for n, note in numbers.items()
        ]
        return rows

    def test_one_key_joins_those_that_need_no_decision(self, rows, web):
        imported(*self.updates)
        assert "Both sides have changed field 680." in web.get("/held/").text
        assert notices(press(web, "/held/")) == ["Joined: 2. Left for a decision: 0."]
        assert list(map(variants, rows)) == [["Neu"], ["Neu"], []]

    def test_all_pages_are_joined_in_steps(self, rows, web, monkeypatch):
        monkeypatch.setattr(held_updates, "MAX_JOINED_AT_ONCE", 2)
        imported(*self.updates)
        first = press(web, "/held/", "all")
        second = web.post("/held/", {"all": "", "after": first.context["after"]}, follow=True)
        assert [notices(answer)[-1] for answer in (first, second)] == [
            "Joined: 2. Left for a decision: 0.",
            "Joined: 0. Left for a decision: 1.",
        ]

    def test_not_what_has_changed_since_nor_without_the_right(self, rows, web, browser_of):
        imported(*self.updates)
        ticked = page(web, "/held/").xpath("//input[@name='update']/@value")
        browser_of(user("4")).post("/held/", {"update": ticked})
        assert HeldUpdate.objects.count() == 3
        edit(rows[0], "667 Noch etwas")
        web.post("/held/", {"update": [*ticked, "x", "1..\x00"]})
        assert list(map(variants, rows)) == [[], ["Neu"], []]

    def test_joining_is_offered_only_if_something_can_be_ticked(self, rows, web, browser_of):
        imported(*self.updates)
        button = "//button[contains(., 'Join the ticked ones')]"
        assert page(web, "/held/").xpath(button)
        assert not page(browser_of(user("4")), "/held/").xpath(button)

    def test_import_records_joins_on_request(self, rows, tmp_path):
        (file := tmp_path / "update.txt").write_text("\n\n".join(self.updates))
        with pytest.raises(CommandError, match="Choose one"):
            command("import_records", file, "--join", "--overwrite")
        assert command("import_records", file, "--json").json_lines[0]["skipped"] == 3
        result = command("import_records", file, "--json", "--join")
        assert (result.json_lines[0]["updated"], "field 680" in result.err) == (2, True)
        assert HeldUpdate.objects.get().record == rows[2]

    def test_update_gnd_joins_on_request(self, rows, dnb):
        dnb.answer = lambda request: oai_reply(*self.updates)
        command("update_gnd", "s", "--from", "2026-01-01", "--join")
        assert list(map(variants, rows)) == [["Neu"], ["Neu"], []]
