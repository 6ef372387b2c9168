import pytest

from authority.models import Installation, Transmission, User
from tests.delivery import OPER, created, ticked
from tests.exchange_helpers import edit, fresh
from tests.helpers import Form, page, record, stored, words, written
from tests.views.reading import plain_user


def listed(client):
    rows = page(client, "/deliveries/").xpath("//table[contains(@class, 'delivery')]/tbody/tr")
    return {row.findtext(".//bdi"): row for row in rows}


def is_ticked(row):
    return row.find(".//input").checked


def press(client, button, *rows):
    return client.post("/deliveries/", {"record": ticked(*rows), button: ""}, follow=True)


def test_the_list_says_who_changed_what_and_which_findings_are_open(web, cataloguer):
    target = created("Bühnenwerk")
    row = stored(OPER.replace("065 6.5\n", ""))
    edit(row, f"450 <b>Singspiel\n550 !{target.number}!$4obge", by=cataloguer)
    cells = [words(cell) for cell in listed(web)["Oper"].findall("td")]
    assert cells[1].startswith("cataloguer")
    assert "<b>Singspiel" in cells[2]
    assert "Brings along: Bühnenwerk 065" in cells[3]
    response = web.post("/deliveries/", {"record": ticked(row)}, follow=True)
    assert "that came along: 1" in response.text


def test_a_record_that_the_user_cannot_deliver_says_why_and_is_not_ticked(cataloguer, browser_of):
    created("Rockoper")
    limited = browser_of(User.objects.create_user("limited", role="cataloguer", level="3"))
    row = listed(limited)["Rockoper"]
    assert (is_ticked(row), "has level 1" in words(row)) == (False, True)


def test_a_record_is_sent_back_mended_and_approved(web, cataloguer, browser_of):
    Installation.objects.update(requires_approval=True)
    colleague = browser_of(User.objects.create_user("colleague", role="cataloguer"))
    row = created("Rockoper", by=cataloguer)
    url = f"/records/{row.number}/approval/"
    assert [
        len(page(client, url).xpath("//*[@name='approve']")) for client in (web, colleague)
    ] == [0, 1]
    colleague.post(url, {"version": 1, "remark": "<i>Quelle</i> fehlt"})
    assert "colleague: <i>Quelle</i> fehlt" in words(listed(web)["Rockoper"])
    assert "Sent back by colleague: <i>Quelle</i>" in words(page(web, row.get_absolute_url()))
    edit(row, "670 Brockhaus", by=cataloguer)
    stale = colleague.post(url, {"version": 1, "remark": "Mein langer Text"})
    assert ("changed meanwhile" in stale.text, "Mein langer Text" in stale.text) == (True, True)
    assert "Records approved: 1" in press(colleague, "approve", row).text
    assert is_ticked(listed(web)["Rockoper"])


def test_sending_is_off_until_it_is_set_up(web):
    row = created("Rockoper")
    assert page(web, "/deliveries/").xpath("//*[@name='send' or @id='target']") == []
    assert "not set up" in press(web, "send", row).text


@pytest.mark.parametrize(
    ("host", "text"),
    [
        ("services.dnb.de", "to the real GND, not"),
        ("devel.dnb.de", "to DNB's test system, not"),
        ("127.0.0.1", "neither the real GND nor"),
    ],
)
def test_the_page_says_which_system_it_writes_to_even_when_empty(web, gnd, monkeypatch, host, text):
    monkeypatch.setattr("authority.dnb.update_target.update_host", lambda: host)
    assert text in words(page(web, "/deliveries/").get_element_by_id("target"))


def test_the_minted_number_is_shown(web, gnd):
    assert "Rockoper (118540238)" in press(web, "send", created("Rockoper")).text


def test_dnbs_message_stands_at_its_field_in_the_form_until_that_is_changed(web, gnd):
    gnd.validate = lambda marc: ["Feld 450: Popoper ist <unzulässig>"]
    row = created("Rockoper", "450 Rock-Musical\n450 Popoper")
    press(web, "send", row)
    assert "450 DNB says: Feld 450: Popoper ist <unzulässig>" in words(listed(web)["Rockoper"])
    assert "450 DNB says" in words(page(web, row.get_absolute_url()))
    form = Form(web, f"/records/{row.number}/edit/")
    assert ["DNB says" in words(field) for field in form.rows("450")[:2]] == [False, True]
    form.fill("450", "a", "Pop-Oper", occurrence=1).post()
    assert "DNB says" not in words(listed(web)["Rockoper"])


def test_with_plain_labels_dnbs_message_stands_behind_the_rows_name(web, gnd, browser_of):
    gnd.validate = lambda marc: ["Feld 450: unzulässig"]
    press(web, "send", row := created("Rockoper", "450 Popoper"))
    shown = page(browser_of(plain_user()), row.get_absolute_url())
    assert shown.xpath("//p[contains(., 'DNB says')]/strong/text()") == ["Other term"]


def test_a_stale_stamp_opens_the_join(web, gnd):
    gnd.hold(written("marcxml", record(OPER.replace("01-12", "05-12") + "450 Musikdrama")))
    response = press(web, "send", edit(stored(OPER), "450 Singspiel"))
    assert response.redirect_chain[-1][0] == "/records/4043582-9/held/"
    assert "Musikdrama" in response.text


def test_a_create_without_an_answer_is_looked_for_and_recognised(web, gnd, dnb):
    dnb.answer = lambda request: gnd.answer(request) and (504, {}, b"")
    press(web, "send", row := created("Rockoper"))
    [url] = listed(web)["Rockoper"].xpath(".//p[@class='obstacle']/a/@href")
    assert "answers with the error 504" in words(page(web, url))
    dnb.answer = gnd.answer
    [number] = page(web, url).xpath("//button[@name='number']/@value")
    assert "has no record" in web.post(url, {"number": "118607626"}).text
    web.post(url, {"number": number})
    assert (fresh(row).gnd_id, listed(web)) == ("118540238", {})


def test_the_token_is_in_no_page_log_or_row(web, gnd, settings, caplog):
    caplog.set_level("DEBUG")
    settings.UPDATE_TOKEN = "me/Geheimnis"
    text = press(web, "send", created("Rockoper")).text
    assert "is not authorised" in text
    assert "Geheimnis" not in text + caplog.text + str(list(Transmission.objects.values()))
