"""What a reader sees on a page."""

from authority.models import User
from tests.helpers import words


def table_rows(element):
    """The words in each cell of the first table's body."""
    return [list(map(words, row)) for row in element.xpath("(.//table)[1]/tbody/tr")]


def marks(element):
    return [mark.text for mark in element.iter("mark")]


def labelled(element):
    return {words(term): words(term.getnext()) for term in element.iter("dt")}


def plain_user(**rights):
    return User.objects.create_user("plain", role="cataloguer", shows_tags=False, **rights)
