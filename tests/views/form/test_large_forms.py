"""The work of checking a form grows with its size, and no faster."""

import cProfile

import pytest

from tests.helpers import SUBJECT, Form, stored

FAULTY_LINES = {
    "text": "550 Begriff {}\n",
    "same text": "550 Begriff\n",
    "links": "550 !{:09}!Begriff\n",
}


def calls_in_check(web, line, count, mode):
    lines = "".join(line.format(number) for number in range(count))
    row = stored(f"{SUBJECT}150 Oper {count}\n{lines}")
    form = Form(web, f"/records/{row.number}/edit/")
    if mode != "fields":
        form = form.then(mode=mode)
        form.write(form.text.replace("Begriff", "Begriff$vneu", count // 2))
    form.post(action="check")
    with cProfile.Profile() as profile:
        response = form.post(action="check")
    assert response.text.count('class="finding') >= count
    return sum(entry.callcount for entry in profile.getstats())


@pytest.mark.parametrize(
    ("kind", "mode"), [("text", "fields"), ("same text", "pica3"), ("links", "pica3")]
)
def test_each_further_field_costs_the_same(web, kind, mode):
    small, medium, large = (
        calls_in_check(web, FAULTY_LINES[kind], count, mode) for count in (10, 110, 210)
    )
    assert large - medium < 1.05 * (medium - small)
