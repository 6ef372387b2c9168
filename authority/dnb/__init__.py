"""DNB's services: SRU for the online search, the open dumps, and OAI-PMH for changes."""

# What the dumps and the OAI-PMH sets call each record type.
TYPE_NAMES = {
    "s": "sachbegriff",
    "g": "geografikum",
    "b": "koerperschaft",
    "f": "kongress",
    "p": "person",
    "u": "werk",
}
