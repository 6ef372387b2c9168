"""Puts one mistake into a record. Each function gives None for a record that it does not apply to."""

import re
from datetime import date

from authority.gnd.formats.pica.pica3 import parse_pica3_line
from authority.gnd.record import Record
from authority.gnd.scripts import foreign_scripts, name_letters

LOOKALIKES = dict(zip("aeopcxAEOPCHKMT", "аеорсхАЕОРСНКМТ", strict=True))
MISTAKES = {}


def mistake(tag):
    """`tag` is a pattern for the field in which a finding counts as having caught it."""

    def register(function):
        MISTAKES[function] = tag
        return function

    return register


def adding(record, line):
    return record.plus(parse_pica3_line(line))


def replacing(record, old, *new):
    return Record.of(item for field in record.fields for item in (new if field is old else [field]))


def setting(record, field, code, value):
    if field is None or not field.get(code):
        return None
    position = field.subfields.index((code, field.get(code)))
    return replacing(record, field, field.with_value(position, value(field.get(code))))


def coded(record, tag, code):
    return next((field for field in record.all(tag) if field.get("4") == code), None)


def life(record):
    field = coded(record, "548", "datl")
    return field if field and field.get("a").isdigit() and field.get("b").isdigit() else None


def slip(text, random):
    """One digit becomes another."""
    at = random.choice([at for at, char in enumerate(text) if char.isdigit()])
    return text[:at] + random.choice([d for d in "0123456789" if d != text[at]]) + text[at + 1 :]


def number(record, *systems):
    return next((field for field in record.all("024") if field.get("S") in systems), None)


def in_other_script(record):
    fields = (field for field in record.all("400") + record.all("700") if field.get("U"))
    return next((field for field in fields if foreign_scripts(name_letters(field))), None)


@mistake("024")
def wrong_digit_in_orcid_or_isni(record, random):
    return setting(record, number(record, "orcid", "isni"), "0", lambda text: slip(text, random))


@mistake("024")
def wikidata_without_q(record, random):
    return setting(record, number(record, "wikidata"), "0", lambda text: text[1:])


@mistake("024")
def misspelt_system(record, random):
    at = random.randrange(4)
    return setting(record, record.first("024"), "S", lambda text: text[:at] + text[at + 1 :])


@mistake("040")
def subject_under_rda(record, random):
    return adding(record.without("040"), "040 $erda") if record.type == "s" else None


@mistake("040")
def misspelt_rules(record, random):
    return setting(record, record.first("040"), "e", lambda text: text[::-1])


@mistake("043")
def unknown_beside_known_country(record, random):
    field = record.first("043")
    if field and "ZZ" not in field.values("a"):
        return replacing(record, field, field.with_subfields((*field.subfields, ("a", "ZZ"))))
    return None


@mistake("043")
def country_without_member_state(record, random):
    codes = record.values("043", "a")
    if record.type in "bg" and len(codes) == 1 and re.match("XA-(DE|AT|CH)-", codes[0]):
        return setting(record, record.first("043"), "a", lambda code: code[:5])
    return None


@mistake("008")
def general_beside_narrower_entity_code(record, random):
    codes = record.entity_codes
    if record.type in "pb" and len(codes) == 1 and codes[0][1:] != "iz":
        return adding(record.without("008"), f"008 {codes[0]};{codes[0][0]}iz")
    return None


@mistake("548")
def wrong_century_of_birth(record, random):
    shift = random.choice([-1000, -100, 100, 1000])
    return setting(record, life(record), "a", lambda year: str(int(year) + shift))


@mistake("548")
def birth_in_the_future(record, random):
    year = str(date.today().year + random.randrange(1, 999))
    return setting(record, coded(record, "548", "datl"), "a", lambda _year: year)


@mistake("548")
def second_life(record, random):
    born = random.randrange(1500, 1900)
    return life(record) and adding(record, f"548 {born}$b{born + 70}$4datl")


@mistake("548")
def exact_date_in_another_year(record, random):
    field = life(record) and coded(record, "548", "datx")
    return setting(record, field, "a", lambda text: text[:-2] + slip(text[-2:], random))


@mistake("548")
def date_in_words(record, random):
    return setting(record, life(record), "a", lambda year: f"{random.randrange(1, 29)}. Mai {year}")


@mistake("551")
def second_place_of_birth(record, random):
    return coded(record, "551", "ortg") and adding(record, "551 Musterstadt$4ortg")


@mistake("550")
def second_characteristic_profession(record, random):
    return coded(record, "550", "berc") and adding(record, "550 Imkerin$4berc")


@mistake("550")
def thing_as_profession(record, random):
    field = coded(record, "550", "berc")
    return field and replacing(record, field, parse_pica3_line("550 !040435822!Oper$4berc"))


@mistake("550")
def course_for_discipline(record, random):
    course = random.choice(["Jurastudium", "Studium der Medizin", "Studiengang Chemie"])
    return adding(record, f"550 {course}$4stud") if record.type == "p" else None


@mistake("100")
def dates_in_forename(record, random):
    form = random.choice(["{}, 1901-1980", "{} (1901-1980)", "{} *1901", "{} 1901"])
    return setting(record, record.first("100"), "d", form.format)


@mistake("100")
def title_in_name(record, random):
    form = random.choice(["Dr. {}", "Prof. Dr. med. {}", "{}, Ph.D.", "Dipl.-Ing. {}"])
    return setting(record, record.first("100"), random.choice("ad"), form.format)


@mistake("4..")
def variant_repeats_a_name(record, random):
    names = [field for field in record.fields if re.fullmatch("[14](00|1.|30|5.)", field.tag)]
    field = random.choice(names)
    return record.plus(field._replace(tag="4" + field.tag[1:]))


@mistake("1..")
def lookalike_letter(record, random):
    name = record.heading_field.get("a")
    places = [at for at, char in enumerate(name) if char in LOOKALIKES]
    if not places:
        return None
    at = random.choice(places)
    typed = name[:at] + LOOKALIKES[name[at]] + name[at + 1 :]
    return setting(record, record.heading_field, "a", lambda _name: typed)


@mistake("1..")
def invisible_character(record, random):
    char = random.choice("\u00ad\u200b\u200e\u00a0\ufeff")
    return setting(record, record.heading_field, "a", lambda name: name[:2] + char + name[2:])


@mistake("[14]..")
def article_without_mark(record, random):
    field = next((f for f in record.fields if f.tag[0] in "14" and "@" in f.get("a")), None)
    return setting(record, field, "a", lambda name: name.replace("@", ""))


@mistake("[47]00")
def script_code_left_out(record, random):
    field = in_other_script(record)
    return field and replacing(record, field, field.without("T", "U", "L"))


@mistake("[47]00")
def wrong_script_code(record, random):
    return setting(record, in_other_script(record), "U", lambda _: random.choice(["Thai", "Kyri"]))


@mistake("100")
def heading_in_other_script(record, random):
    field = in_other_script(record)
    name = field and field.without("T", "U", "L", "5")._replace(tag="100")
    return name and replacing(record, record.heading_field, name)


@mistake("548")
def conference_in_another_year(record, random):
    return setting(record, record.first("111"), "d", lambda year: slip(year, random))


@mistake("551")
def conference_without_its_place(record, random):
    return record.without("551") if record.get("111", "c") else None


@mistake("548")
def year_of_a_name_not_repeated(record, random):
    has_year = record.type in "us" and re.search("[0-9]{4}", str(record.heading_field.values("g")))
    is_dated = has_year or record.get("130", "f")
    return record.without("548") if is_dated and record.all("548") else None


@mistake("5..")
def wrong_number_in_x(record, random):
    field = next((field for field in record.fields if field.get("X")), None)
    return setting(record, field, "X", lambda number: str(int(number) + 1))


@mistake("530")
def part_without_its_whole(record, random):
    return record.without("530") if record.get("130", "p") else None


@mistake("083")
def malformed_ddc(record, random):
    change = random.choice([(".", ","), (".", ""), (".", ". "), ("--", "-")])
    field = record.first("083")
    is_changed = field and change[0] in field.get("c")
    return setting(record, field, "c", lambda text: text.replace(*change)) if is_changed else None


@mistake("034")
def latitude_left_out(record, random):
    field = record.first("034")
    return field and replacing(record, field, field.without("f", "g"))


@mistake("678")
def e_mail_address(record, random):
    return adding(record, f"678 $bKontakt: post{random.randrange(99)}@example.org")


@mistake("670")
def vorlage_as_source(record, random):
    return adding(record, "670 Vorlage")
