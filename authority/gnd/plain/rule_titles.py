"""Plain titles for the rules whose own title names a tag or a subfield."""

from ..messages import Label

# By the English title.
PLAIN_TITLES = {
    "Form of 260": Label("Form der zu benutzenden Schlagwörter", "Form of the headings to use"),
    "Hinweissatz without 260": Label(
        "Hinweissatz ohne zu benutzende Schlagwörter", "Hinweissatz without headings to use"
    ),
    "Consecutive $g": Label("Aufeinanderfolgende Zusätze", "Consecutive qualifiers"),
    "$x from the migration": Label(
        "Unterteilung aus der Migration", "Subdivision from the migration"
    ),
    "Filing mark @": Label("Zeichen für das erste Ordnungswort", "Mark of the first filing word"),
    "Dates in the name differ from 548": Label(
        "Daten im Namen weichen von den Zeitangaben ab", "Dates in the name differ from the dates"
    ),
    "Building in Teilbestand f": Label(
        "Bauwerk in der Formalerschließung", "Building in descriptive cataloguing"
    ),
    "$4 missing": Label("Art der Beziehung fehlt", "Kind of relation missing"),
    "$X does not fit the qualifier": Label(
        "Anzeigerelevanz passt nicht zum Zusatz", "Display relevance does not fit the qualifier"
    ),
    "$X not allowed": Label("Anzeigerelevanz nicht zulässig", "Display relevance not allowed"),
    "Numbering in $X": Label("Zählung der Anzeigerelevanz", "Numbering of the display relevance"),
    "$Y is not entered": Label("Relevanz wird nicht erfasst", "Relevance is not entered"),
}
