from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers import PERSON

from .test_accessibility import WCAG


def test_narrows_a_search_by_filters_and_creates_what_is_missing(desk, installed):
    texts = [
        PERSON + "100 Quarz, Ada\n548 1840$b1905$4datl\n551 Apolda$4ortg",
        PERSON + "100 Quarz, Udo\n548 1850$b1931$4datl\n551 Apolda$4ortg",
    ]
    assert installed.run("import_records", "-", text="\n\n".join(texts)).returncode == 0
    page, hits = desk.page, desk.page.locator("#results .hit")
    page.get_by_text("Weitere Filter").click()
    page.get_by_label("Geboren in").press_sequentially("apolda")
    expect(page.locator("#results h2[role=status]")).to_have_text("2 Treffer")
    page.get_by_label("Tod oder Ende bis").fill("1910")
    expect(hits).to_have_count(1)
    assert page.url.endswith("/?born_in=apolda&died_to=1910")
    page.reload()
    expect(hits).to_contain_text("Quarz, Ada")
    assert Axe().run(page, options=WCAG).violations_count == 0
    page.get_by_label("Satzart").select_option("p")
    page.get_by_role("searchbox").fill("Xylander, Yvo")
    expect(hits).to_have_count(0)
    desk.type("ArrowDown", "Enter")
    expect(desk.input("100", "a")).to_have_value("Xylander")
