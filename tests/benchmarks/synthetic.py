"""A seeded GND in DNB's ISO 2709, written without the product.

Its numbers begin with 99 and have ten digits, a range that DNB has not reached.
"""

import unicodedata
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache, partial

from .vocabulary import JOINTS, forename, mix, noun, rare_word, skewed, surname

# Each hundred records have the GND's shares of the types.
TYPES = "p" * 64 + "b" * 16 + "f" * 9 + "u" * 5 + "g" * 3 + "s" * 2 + "p"
LARGEST = 0  # A person with as many names and relations as Goethe.
MAX_LINKED = TYPES.index("s")  # The profession of every sixth person.

_SUFFIXES = {"p": "00", "b": "10", "f": "11", "u": "30", "g": "51", "s": "50"}
_INDICATORS = {"p": "1 ", "b": "2 ", "f": "2 ", "u": " 0", "g": "  ", "s": "  "}
_ENTITIES = {"p": "piz", "b": "kiz", "f": "vie", "u": "wit", "g": "gik", "s": "saz"}
_WORDING = {
    "berc": ("professionOrOccupation", "Charakteristischer Beruf"),
    "ortg": ("placeOfBirth", "Geburtsort"),
    "ortw": ("placeOfActivity", "Wirkungsort"),
    "orta": ("placeOfBusiness", "Ort"),
    "ortv": ("placeOfConferenceOrEvent", "Veranstaltungsort"),
    "affi": ("affiliation", "Affiliation"),
    "bezf": ("familialRelationship", "Beziehung familiaer"),
    "vorg": ("precedingCorporateBody", "Vorgaenger"),
    "aut1": ("firstAuthor", "Verfasserschaft1"),
    "vbal": ("relatedTerm", "Verwandter Begriff"),
    "datl": ("dateOfBirthAndDeath", "Lebensdaten"),
}
# The relations that a type may have: target type, code, and how many in 256 records have it.
_RELATIONS = {
    "p": [
        ("p", "bezf", 25),
        ("b", "affi", 60),
        ("s", "berc", 170),
        ("g", "ortg", 75),
        ("g", "ortw", 35),
    ],
    "b": [("b", "vorg", 85), ("g", "orta", 230)],
    "f": [("g", "ortv", 240)],
    "u": [("p", "aut1", 215), ("s", "vbal", 60)],
    "g": [("g", "vbal", 130)],
    "s": [("s", "vbal", 250)],
}
_CHUNK = 20_000


def type_of(index):
    return TYPES[index % 100]


def number(index):
    digits = str(990_000_000 + index)
    total = sum(map(int.__mul__, digits.encode(), range(10, 1, -1))) - 48 * 54
    return digits + "0123456789X"[-total % 11]


def name(index):
    """The preferred name as a cataloguer would type it."""
    kind, bits = type_of(index), mix(index)
    if kind == "p":
        second = " " + forename(bits >> 40) if bits >> 62 == 0 else ""
        return f"{surname(bits)}, {forename(bits >> 20)}{second}"
    if kind in "gs":
        return rare_word(bits) + (noun(bits >> 24).lower() if kind == "s" else "")
    return f"{noun(bits)} {JOINTS[bits % 6]} {noun(bits >> 20)} {rare_word(bits >> 40)}"


def _dates(index):
    born = 1500 + mix(~index) % 480
    return f"{born}-{born + 30 + index % 50}" if type_of(index) == "p" and index % 5 < 3 else ""


def _access_point(index, text):
    dates = _dates(index)
    return f"$a{text}$d{dates}" if dates else f"$a{text}"


def _wording(code):
    uri, label = _WORDING[code]
    return f"$4{code}$4https://d-nb.info/standards/elementset/gnd#{uri}$wr$i{label}"


@lru_cache(maxsize=1 << 17)
def _relation(target, code):
    kind, own = type_of(target), number(target)
    term = "$e" + _WORDING[code][1] if kind in "pb" else ""
    numbers = f"$0(DE-101){own}$0(DE-588){own}$0https://d-nb.info/gnd/{own}"
    return (
        "5" + _SUFFIXES[kind],
        f"{_INDICATORS[kind]}{numbers}{_access_point(target, name(target))}{_wording(code)}{term}",
    )


def _target(kind, code, bits, size):
    if code == "berc" and bits >> 22 & 3 == 0:
        return MAX_LINKED
    share = TYPES[:99].count(kind)
    rank = skewed(bits, size // 100 * share, 3 if kind in "gs" else 300)
    return rank // share * 100 + TYPES.index(kind) + rank % share


def _variants(index, text, bits):
    count = 160 if index == LARGEST else (0, 0, 0, 1, 1, 1, 2, 5)[bits & 7]
    for turn in range(count):
        more = mix(index + (turn + 1 << 32))
        if type_of(index) != "p":
            yield f"{noun(more)} {text.rpartition(' ')[2]}"
        elif turn == 0:
            yield text[: text.index(", ") + 3] + "."
        else:
            yield (
                f"{text} {forename(more)}"
                if turn % 2
                else f"{surname(more)},{text.partition(',')[2]}"
            )


def fields(index, size):
    kind, own, text, bits = type_of(index), number(index), name(index), mix(index + (1 << 48))
    links = {
        (_target(k, code, mix(bits + turn), size), code)
        for turn, (k, code, share) in enumerate(_RELATIONS[kind])
        if bits >> 8 * turn + 8 & 255 < share
    }
    if index == LARGEST:
        links |= {(relative, "bezf") for relative in range(1, 31)}
    creator = next((target for target, code in links if code == "aut1"), None)
    suffix, indicators, before = _SUFFIXES[kind], _INDICATORS[kind], ""
    if creator is not None:
        suffix, indicators, before = "00", "1 ", _access_point(creator, name(creator))

    def heading(words):
        return (
            f"{indicators}{before}$t{words}" if before else indicators + _access_point(index, words)
        )

    relations = [_relation(target, code) for target, code in sorted(links) if target != index]
    if dates := _dates(index):
        relations.append(("548", f"  $a{dates}{_wording('datl')}"))
    return [
        ("001", own),
        ("003", "DE-101"),
        ("005", f"20{10 + index % 15}0{1 + index % 9}1{index % 10}1{index % 7}3{index % 6}11.0"),
        (
            "008",
            (
                f"950316n||aznnn{'b' if kind == 's' else 'a'}abn           |"
                f" a{'a' if kind == 'p' else 'n'}a    |c"
            ),
        ),
        ("024", f"7 $a{own}$0http://d-nb.info/gnd/{own}$2gnd"),
        ("035", f"  $a(DE-101){own}"),
        ("035", f"  $a(DE-588){own}"),
        ("035", f"  $z(DE-588a){own}$9v:zg"),
        ("040", f"  $aDE-{index % 700}$cDE-{index % 700}$9r:DE-101$bger$d{1000 + index % 900}"),
        ("042", "  $agnd1"),
        ("043", "  $cXA-" + ("DE", "AT", "FR", "GB")[index % 4]),
        ("075", f"  $b{kind}$2gndgen"),
        ("075", f"  $b{_ENTITIES[kind]}$2gndspec"),
        ("079", "  $ag$qf$uv"),
        ("1" + suffix, heading(text)),
        *(("4" + suffix, heading(variant)) for variant in _variants(index, text, bits)),
        *sorted(relations),
        ("670", f"  $a{noun(bits >> 3)}"),
        ("913", f"  $Spnd$ia$a{text}$0(DE-588a){own}"),
    ]


def record(index, size):
    """Decomposed, as DNB's dumps are."""
    tags, texts = zip(*fields(index, size), strict=True)
    body = unicodedata.normalize("NFD", "\x1e".join(texts)).replace("$", "\x1f").encode()
    return iso2709(list(zip(tags, body.split(b"\x1e"), strict=True)))


def iso2709(fields, leader="00000nz  a2200000nc 4500"):
    """Each field is its tag and its bytes."""
    directory, body = "", b""
    for tag, content in fields:
        directory += f"{tag}{len(content) + 1:04}{len(body):05}"
        body += content + b"\x1e"
    base = 25 + len(directory)
    head = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}{directory}\x1e"
    return head.encode() + body + b"\x1d"


def _chunk(size, start):
    return b"".join([record(index, size) for index in range(start, min(size, start + _CHUNK))])


def write_file(path, size):
    with path.open("wb") as file, ProcessPoolExecutor() as pool:
        file.writelines(pool.map(partial(_chunk, size), range(0, size, _CHUNK)))
