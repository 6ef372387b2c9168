from lxml import html

from authority.gnd.codes import shipped_rows
from authority.gnd.directory import FIELDS


def options(web, tag, record_type, code="4", **extra):
    text = web.get("/codes/", {"tag": tag, "code": code, "type": record_type, **extra}).text
    found = html.fragment_fromstring(text, create_parent=True)
    return [(option.get("data-value"), option.get("class", "allowed")) for option in found]


def test_the_picker_follows_the_code_table_for_every_field_and_type(web):
    table = [
        row
        for row in shipped_rows("relation")
        if row["status"] == "active" and row["code"] != "ortc"
    ]
    tags = [tag for tag, spec in FIELDS.items() if "4" in spec.subfields]
    assert set(tags) == {row["tag"] for row in table}
    for tag in tags:
        for record_type in "pbfugs":
            expected = [
                (row["code"], group)
                for column, group in (("types", "allowed"), ("tolerated_types", "tolerated"))
                for row in table
                if row["tag"] == tag and record_type in row[column]
            ]
            assert options(web, tag, record_type) == expected, (tag, record_type)


def test_550_in_a_subject_heading_offers_the_guides_list(web):
    allowed = ["anla", "feie", "nach", "obge", "obin", "obpa", "rela", "vbal", "vorg"]
    assert options(web, "550", "s") == [
        *((code, "allowed") for code in allowed),
        ("them", "tolerated"),
    ]


def test_ortc_is_offered_to_families_only(web):
    assert ("ortc", "allowed") in options(web, "551", "p", entity="pif")
    assert ("ortc", "allowed") not in options(web, "551", "p", entity="piz")


def test_a_retired_code_stays_visible_on_the_record_that_has_it(web):
    assert options(web, "550", "p", current="funk")[0] == ("funk", "retired")


def test_entity_codes_and_levels_fit_the_type(web):
    assert options(web, "008", "f", code="a") == [("vie", "allowed"), ("vif", "allowed")]
    assert {value[:2] for value, _group in options(web, "005", "g", code="0")} == {"Tg"}
