from tests.exchange_helpers import delivered, edit, oper
from tests.helpers import page, stored, words


def test_the_record_page_says_how_the_record_stands_and_what_differs(web):
    def shown():
        return words(page(web, "/records/4043582-9/").get_element_by_id("standing"))

    row = stored(oper())
    assert "As in the GND" in shown()
    edit(row, "450 Musiktheater")
    assert ("Changed here, waits for delivery" in shown(), "Musiktheater" in shown()) == (
        True,
        True,
    )
    delivered(row)
    assert "Delivered, not yet confirmed" in shown()
