"""The main job from end to end, by keyboard alone."""

from pathlib import Path

from playwright.sync_api import expect


def test_the_manuals_first_record_takes_no_more_keys_than_in_release_1(desk):
    desk.type("Alt+n", "g")
    expect(desk.input("151", "a")).to_be_focused()
    desk.page.evaluate("""() => addEventListener("keydown", (event) => {
        if (["Shift", "Control"].includes(event.key)) return;
        sessionStorage.keys = Number(sessionStorage.keys ?? 0) + 1;
    }, true)""")
    # As long as the manual's name, which the next test enters.
    desk.type(
        "Lenne-Tal-Strecke",
        "ArrowDown",
        "ArrowDown",
        "giw",
        "Tab",
        "s",
        "Tab",
        "ArrowDown",
        "XA-DE-NW",
    )
    for code, typed in (("obin", "Eisenb"), ("punk", "Hagen"), ("punk", "Siegen")):
        desk.type("Enter", code, "Enter", typed)
        desk.link(typed)
    desk.type("Enter", "670", "Enter", "Wikipedia")
    assert {
        "008 giw", "011 s", "043 XA-DE-NW", "550 !040140385!Eisenbahnlinie$4obin",
        "551 !040229173!Hagen$4punk", "551 !04054883X!Siegen$4punk", "670 Wikipedia",
    } <= set(desk.save())  # fmt: skip
    keys_in_release_1 = 97
    assert int(desk.page.evaluate("sessionStorage.keys")) <= keys_in_release_1


def test_enters_the_ruhr_sieg_strecke(desk, installed):
    page = desk.page
    desk.type("Alt+n", "g")
    expect(desk.input("151", "a")).to_be_focused()
    desk.type("Ruhr-Sieg-Strecke", "ArrowDown", "ArrowDown", "giw", "Tab", "s")
    desk.enter("043", "XA-DE-NW")
    desk.enter("670", "Vorlage")
    desk.enter("550", "Eisenb")
    desk.link("Eisenbahnlinie")
    expect(desk.input("550", "4")).to_be_focused()
    desk.type("obin")
    desk.enter("551", "Hagen")
    desk.link("Hagen")
    desk.enter("551", "Siegen")
    desk.link("Siegen")
    desk.type("Streckenp")
    expect(desk.choices).to_have_text(["punk"])
    desk.type("Enter", "Control+s")

    expect(page.locator("#summary")).to_contain_text("551 $4 Der Beziehungscode fehlt.")
    desk.type("Enter")
    expect(desk.input("551", "4")).to_be_focused()
    expect(desk.row("551")).to_contain_text("(DE-588)4022917-8")
    desk.type("punk")
    lines = desk.save()

    assert [line for line in lines if line[0] in "15"] == [
        "151 Ruhr-Sieg-Strecke",
        "550 !040140385!Eisenbahnlinie$4obin",
        "551 !040229173!Hagen$4punk",
        "551 !04054883X!Siegen$4punk",
    ]
    download = page.get_by_role("link", name="MARCXML herunterladen")
    for _stop in range(50):
        if download.evaluate("link => link === document.activeElement"):
            break
        desk.type("Tab")
    with page.expect_download() as started:
        desk.type("Enter")
    assert "(DE-588)4022917-8" in Path(started.value.path()).read_text()
    number = page.url.split("/")[-2]
    assert "(DE-588)4022917-8" in installed.run("export_records", "--to", "marcxml", number).stdout


def test_a_code_that_an_admin_adds_is_usable_at_once_in_a_form_that_is_already_open(desk, desk_of):
    desk.new_subject("Zauberoper")
    desk.enter("550", "Oper")
    desk.link("Oper")
    expect(desk.choices.first).to_have_text("anla")

    admin = desk_of("admin")
    admin.go("/admin/authority/relationcode/add/")
    admin.page.select_option("[name=tag]", "550")
    admin.page.check("[name=types][value=s]")
    admin.page.fill("[name=code]", "zaub")
    admin.page.fill("[name=label_de]", "Verzauberte Form")
    admin.type("Enter")
    expect(admin.page.locator(".messagelist")).to_contain_text("zaub")

    desk.type("Shift+Tab", "Tab", "verzau")
    expect(desk.choices).to_have_text(["zaub"])
    desk.type("Enter")
    assert "550 !040435822!Oper$4zaub" in desk.save()


def test_searches_opens_edits_and_copies(desk):
    desk.type("luftalg")
    expect(desk.page.locator("#results .hit")).to_have_count(1)
    desk.type("ArrowDown", "Enter")
    desk.page.wait_for_url("**/records/*/")
    desk.type("e")
    expect(desk.input("150", "a")).to_be_focused()
    desk.enter("450", "Aerophyten")
    assert "450 Aerophyten" in desk.save()
    desk.type("c")
    expect(desk.input("150", "a")).to_be_focused()
    desk.type("Control+a", "Schneealgen")
    assert {"150 Schneealgen", "450 Aerophyten"} <= set(desk.save())


def test_shows_and_copies_a_notation(desk_of):
    desk = desk_of("admin", locale="en-GB", permissions=["clipboard-read", "clipboard-write"])
    desk.go("/records/4065105-8/")
    desk.type("3")
    desk.page.get_by_role("button", name="Copy", exact=True).click()
    expect(desk.page.get_by_role("button", name="Copied")).to_be_visible()
    assert "151 $g Weimar\n" in desk.page.evaluate("navigator.clipboard.readText()")


def test_imports_a_file_after_its_preview(desk):
    desk.go("/import/")
    desk.page.set_input_files(
        "#file",
        {"name": "neu.txt", "mimeType": "text/plain", "buffer": b"005 Ts1\n150 Hochgeladen"},
    )
    desk.page.get_by_role("button", name="Vorschau anzeigen").click()
    desk.page.get_by_role("button", name="Datei laden").click()
    desk.page.get_by_role("link", name="Hochgeladen").click()
    expect(desk.page.get_by_role("heading", level=1)).to_have_text("Hochgeladen")
