"""What each filter of the search takes, for the API's description and the help of `lookup`."""

from typing import NamedTuple


class FilterHelp(NamedTuple):
    value: str
    description: str


FILTER_HELP = {
    "born_in": FilterHelp("PLACE", "The place of birth, by name or number."),
    "died_in": FilterHelp("PLACE", "The place of death, by name or number."),
    "profession": FilterHelp("SUBJECT", "By name or number. A name includes its feminine form."),
    "under": FilterHelp(
        "RECORD", "A superior body or broader term, at any level. By name or number."
    ),
    "related": FilterHelp("RECORD", "The target of any relation, by name or number."),
    "relation": FilterHelp("CODE", "The code of that relation; alone, of any relation."),
    "born_from": FilterHelp("YEAR", "Born, founded or begun in this year or later."),
    "born_to": FilterHelp("YEAR", "Born, founded or begun in this year or earlier."),
    "died_from": FilterHelp("YEAR", "Died or ended in this year or later."),
    "died_to": FilterHelp("YEAR", "Died or ended in this year or earlier."),
    "country": FilterHelp("CODE", "A country code (043), with those below it."),
    "category": FilterHelp("CODE", "A subject category (065), with those below it."),
    "source": FilterHelp("WORDS", "Whole words that the sources (670) have."),
    "changed_by": FilterHelp("USER", "The name of a user who changed the record here."),
    "changed_since": FilterHelp("DAY", "Changed here on this day or later: 2025-12-31, or today."),
    "changed_until": FilterHelp("DAY", "Changed here on this day or earlier."),
}
