"""A file of ISO 2709 as a later dump has it, with some or all of its records changed."""

from authority.gnd.formats.source import BLOCK_SIZE, chunks

from .synthetic import iso2709

_VARIANT_TAGS = {"100": "400", "110": "410", "111": "411", "130": "430", "150": "450", "151": "451"}
# Of the changed records, one in so many gets a further name.
_RENAMED_EVERY = 4


def write_changed(source, path, *, every, day):
    """One in `every` records gets a new source, and that day of January 2025 as its date."""
    with source.open("rb") as old, path.open("wb") as new:
        records = chunks(iter(lambda: old.read(BLOCK_SIZE), b""), b"\x1d", padding=b"")
        for position, chunk in enumerate(records):
            changes, rest = divmod(position, every)
            with_name = changes % _RENAMED_EVERY == 0
            new.write(chunk.data + b"\x1d" if rest else _changed(chunk.data, day, with_name))


def _changed(data, day, with_name):
    head, *contents, _end = data.decode().split("\x1e")
    tags = [head[at : at + 3] for at in range(24, len(head), 12)]
    fields = [(tag, content) for tag, content in zip(tags, contents, strict=True) if tag != "005"]
    added = [("005", f"202501{day:02}120000.0"), ("670", f"  \x1faLexikon, Band {day}")]
    added += [
        (_VARIANT_TAGS[tag], content.replace("\x1fa", "\x1faNeu-", 1))
        for tag, content in fields
        if with_name and tag in _VARIANT_TAGS
    ]
    in_order = sorted(fields + added, key=lambda field: field[0])
    return iso2709([(tag, content.encode()) for tag, content in in_order], head[:24])
