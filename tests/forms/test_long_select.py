import pytest
from django import forms
from pytest_django.asserts import assertHTMLEqual

from authority.forms.long_select import LongSelect

CHOICES = [("", ""), ("XA-DE", "Deutschland"), ('"><b>', "O'Neill & <i>Söhne</i> {0}")]


@pytest.mark.parametrize("value", [None, "", "XA-DE", '"><b>', "unlisted"])
def test_gives_the_html_of_djangos_select(value):
    own, djangos = (
        widget({"class": "wide"}, CHOICES).render("country", value, {"id": "id_country"})
        for widget in (LongSelect, forms.Select)
    )
    assertHTMLEqual(own, djangos)
