"""Plain sentences for the messages that would read badly with only their notation replaced."""

from ..messages import _

_PLAIN = {
    "The preferred name is missing. Enter it in %(tag)s.": _("The name is missing."),
    "The entity code is missing. Choose one in 008.": _(
        "The kind is missing. Choose one from the list."
    ),
    "The Teilbestand is missing. Choose one in 011, such as f or s.": _(
        "The Teilbestand is missing. Choose one from the list."
    ),
    "The country code is missing. Choose one in 043, or ZZ if it is unknown.": _(
        "The country is missing. If it is not known, type “unknown”."
    ),
    "A country is known, so “country unknown” (ZZ) does not apply.": _(
        "A country is known, so “country unknown” does not apply."
    ),
    "Teilbestand s needs a subject category. Choose one in 065.": _(
        "The subject area is missing. Subject cataloguing needs one."
    ),
    "Teilbestand s needs a source. Name one in 670.": _(
        "The source is missing. Subject cataloguing needs one."
    ),
    "Nothing tells this person from a namesake. Add dates, a profession or one of %(tags)s.": _(
        "Nothing tells this person from a namesake. Add dates, a profession or a place."
    ),
    "A Hinweissatz needs the headings to use. Enter them in 260, or take the e out of 005.": _(
        "A Hinweissatz needs the headings that are used instead."
    ),
    "260 is allowed only in a Hinweissatz. Add an e to 005, or remove the field.": _(
        "Only a Hinweissatz names headings to use instead. Remove the row."
    ),
    "Link the heading with F3, or mark the text in $v as a form (f) or time (z) heading.": _(
        "Choose the heading from the suggestions."
    ),
    "In Teilbestand s this field must be linked. Press F3 and choose the record.": _(
        "Text is not enough here. Choose a record from the suggestions, or create it."
    ),
    "The target is missing. Link one with F3, or remove the field.": _(
        "The name is missing. Type it and choose a record, or remove the row."
    ),
    "The relation code is missing. Choose one in $4; rela if the relation is not known.": _(
        "Choose what kind of relation this is."
    ),
    "There can be only one first creator. Give the others auta, koma or kuen.": _(
        "Only one creator stands first. Enter the others as further authors, composers or artists."
    ),
    "“%(value)s” is not a code of field %(tag)s. Choose one from the list.": _(
        "“%(value)s” is not in the list. Choose an entry from it."
    ),
    "“%(value)s” is not a date. Enter a year or DD.MM.YYYY; anything approximate belongs in $d.": _(
        "“%(value)s” cannot be read as a date. Write it like “1879”, “9 October 1879” or “ca. 1879”."
    ),
    "“ca.” is not typed: $d says that already. Remove the word.": _(
        "This date is approximate already. Remove “ca.”."
    ),
    "A wholly unknown start is left out. Empty $a.": _("A wholly unknown start is left empty."),
    "Enter only one of a period ($a, $b), a point in time ($c) and an approximate date ($d).": _(
        "Enter only one of a period, a point in time and an approximate date."
    ),
    "A surname needs a forename in $d. A name of one part belongs in $P.": _(
        "The forename is missing, unless this is a name of one part."
    ),
    "Enter either a personal name in $P, or surname and forename. Empty one of them.": _(
        "Enter either a personal name, or surname and forename. Empty one of them."
    ),
    "$a (%(label)s) is missing. Fill it in.": _("“%(label)s” is missing. Fill it in."),
    "$%(code)s (%(label)s) is missing. Fill it in.": _("“%(label)s” is missing. Fill it in."),
    "The record type is missing. Enter it in 005, such as Ts1.": _(
        "The level is missing. Choose one from the list."
    ),
    "“%(value)s” is not a record type. Enter T, one of p, b, f, u, g, s, and the level, such as Ts1.": _(
        "This level is not in the list. Choose one from it."
    ),
    "The type of a saved record cannot change. Keep T%(type)s, or copy the record as new.": _(
        "The type of a saved record cannot change. Copy the record as new."
    ),
    "Field 150 is for subject cataloguers (Teilbestand s).": _(
        "Only subject cataloguers may change the term."
    ),
    "The record is redirected. Make this change in the record that 682 names.": _(
        "The record is redirected. Make this change in the record that it leads to."
    ),
    "%(label)s uses this record (012 %(code)s), so it cannot be deleted. Redirect it instead.": _(
        "%(label)s uses this record, so it cannot be deleted. Redirect it instead."
    ),
    "A record is either redirected (682) or split (689). Remove one of the two.": _(
        "A record is either redirected or split. Remove one of the two."
    ),
    "A record with a mailbox (901) cannot be deleted. Settle the message first.": _(
        "A record with an open message cannot be deleted. Settle the message first."
    ),
    "Mark the first word after the article with @, so that the name files under it.": _(
        "The name files under its first word. That is right only if the word is no article."
    ),
    "“%(value)s” in brackets looks like a qualifier, which has a subfield of its own.": _(
        "“%(value)s” in brackets looks like a qualifier, which has an input of its own."
    ),
    "The number, the date and the place of a conference each have their own subfield.": _(
        "The number, the date and the place of a conference each have their own input."
    ),
    "“%(value)s” belongs in the subfield “%(label)s”.": _("“%(value)s” belongs under “%(label)s”."),
    "%(name)s lacks the reciprocal %(tag)s %(code)s.": _(
        "%(name)s does not link back to this record."
    ),
    "Remove field %(tag)s": _("Remove the row"),
}
# By the English template of the message, that of its plain sentence.
PLAIN_TEMPLATES = {template: plain.template for template, plain in _PLAIN.items()}
