"""The hard parts of each notation, on the guides' own examples."""

import pytest

from authority.gnd.formats.base import FormatError, WriteOptions
from authority.gnd.formats.marc.alma import marc_display
from authority.gnd.formats.writing import FORMATS
from authority.gnd.headings import cited_name, heading_text
from authority.gnd.record import Field
from tests.helpers import PERSON, SUBJECT, lines, record, written

WILDSCHUETZ = """
    002@ $0Tu1
    022A $aDer @Wildschütz
    028R $9118574469$7Tp1$Vpiz$Agnd$0118574469$E1801$G1851$dAlbert$aLortzing$4kom1
    041R $9040435822$7Ts1$Agnd$04043582-9$aOper$4obin
"""


def marc(text):
    return marc_display(record(text), WriteOptions()).splitlines()


def test_a_work_is_title_plus_creator_in_pica_and_name_plus_title_elsewhere():
    work = record(WILDSCHUETZ)
    assert lines("pica3", work)[1:3] == [
        "130 Der @Wildschütz",
        "500 !118574469!Lortzing, Albert$4kom1",
    ]
    assert lines("aleph", work)[-3:] == [
        "100 $p Lortzing, Albert $d 1801-1851 $t <<Der>> Wildschütz",
        "500 $p Lortzing, Albert $d 1801-1851 $4 kom1 $9 (DE-588)118574469",
        "550 $s Oper $4 obin $9 (DE-588)4043582-9",
    ]
    assert "100 1_ $$a Lortzing, Albert $$d 1801-1851 $$t <<Der>> Wildschütz" in lines("alma", work)
    assert '<subfield code="t">\x98Der\x9c Wildschütz</subfield>' in written("marcxml", work)


@pytest.mark.parametrize("format_name", FORMATS)
def test_the_work_reads_back_as_a_130(format_name):
    again = record(written(format_name, record(WILDSCHUETZ)).encode())
    assert again.heading_field == Field("130", (("a", "Der @Wildschütz"),))


def test_a_relation_gets_dnbs_wording():
    assert (
        marc(WILDSCHUETZ)[-1]
        == "550 ## $0 (DE-101)040435822 $0 (DE-588)4043582-9 $0 https://d-nb.info/gnd/4043582-9 $a"
        " Oper $4 obin $4 https://d-nb.info/standards/elementset/gnd#broaderTermInstantial $w r"
        " $i Oberbegriff instantiell"
    )


def test_wording_that_differs_is_kept_until_the_code_changes():
    item = record("075 $$b s $$2 gndgen\n150 $$a Haus\n550 $$a Bau $$4 obge $$w r $$i Anders")
    assert lines("alma", item)[-1].endswith("$$4 obge $$w r $$i Anders")
    changed = item.without("550").plus(item.first("550").with_value(1, "vbal"))
    assert "Anders" not in written("marcxml", changed)


@pytest.mark.parametrize(
    ("pica3", "expected"),
    [
        ("100 Goethe, Johann Wolfgang$cvon", "100 1# $a Goethe, Johann Wolfgang <<von>>"),
        ("100 $PInnozenz$nIX.$lPapst", "100 0# $a Innozenz $b IX. $c Papst"),
        ("400 $T01$UCyrl$Lrus%%Толстой, Лев", "400 1# $9 U:Cyrl $9 L:rus $a Толстой, Лев"),
        ("548 1815$b1852", "548 ## $a 1815-1852"),
        ("548 1954", "548 ## $a 1954-"),
        ("548 $b1852", "548 ## $a -1852"),
        ("548 $c1941", "548 ## $a 1941"),
        ("548 $d18. Jh.", "548 ## $a ca. 18. Jh."),
        ("551 Wien$vR:Alt$X1$Z1921", "551 ## $a Wien $9 v:R:Alt $9 X:1 $9 Z:1921"),
        ("083 T3B--3087$d2", "083 04 $z 3B $a 3087 $9 d:2 $2 23/ger"),
        ("375 f", "375 ## $a 2 $2 iso5218"),
        ("024 isni: 0000 0001", "024 7# $a 0000 0001 $2 isni"),
        ("672 L'@amante", "672 #0 $a <<L'>>amante"),
        (
            "689 s!118540238!Goethe",
            "682 ## $i Aufspaltung-ohne-Umlenkung $0 (DE-101)118540238 $a Goethe",
        ),
    ],
)
@pytest.mark.parametrize("format_name", ["marc", "aleph", "alma"])
def test_a_field_goes_to_marc_and_comes_back(pica3, expected, format_name):
    text = PERSON + ("010 s\n" if pica3.startswith("689") else "") + pica3
    assert expected in marc(text)
    assert pica3 in lines("pica3", record(written(format_name, record(text)).encode()))


def test_reads_the_style_of_2014():
    item = record(
        "079 $$a g $$b s $$c 1 $$q s $$v saz\n150 $$a Konfluenz $$9 g:Informatik\n550 $$a Fluss $$9"
        " 4:vbal $$9 Z:1990"
    )
    assert lines("pica3", item) == [
        "005 Ts1",
        "008 saz",
        "011 s",
        "150 Konfluenz$gInformatik",
        "550 Fluss$4vbal$Z1990",
    ]


def test_an_expansion_is_not_taken_for_the_fields_own_subfields():
    item = record(
        "002@ $0Tp1\n029R $9004847881$7Tb1$Agnd$02028096-8$aBayern$bLandtag$4affi\n028R"
        " $9118530666$7Tp1$E1469$B1536$PErasmus$4beza"
    )
    body, person = item.first("510"), item.first("500")
    assert (body.subfields, heading_text(body.link.name)) == ((("4", "affi"),), "Bayern. Landtag")
    assert (body.link.idn, body.link.gnd_id) == ("004847881", "2028096-8")
    assert (person.subfields, person.link.name.dates) == ((("4", "beza"),), "1469-1536")


@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.parametrize("value", ["5 $ und $5", "$$a", "a$", '<b> & "x"', "ƒa"])
def test_marks_in_a_value_stay_text(format_name, value):
    item = record(SUBJECT + "150 Geld").plus(Field("680", (("a", value),)))
    assert record(written(format_name, item).encode()).get("680", "a") == value


def test_an_at_sign_in_marc_is_a_letter():
    item = record("075 $$b b $$2 gndgen\n110 2_ $$a The @home project")
    assert "110 2_ $$a The @home project" in lines("alma", item)


def test_a_redirect_stub_keeps_its_status_and_target():
    stub = "005 Tp6\n010 zu\n035 gnd/174168926\n682 !174039441!Molisch\n797 174168926"
    assert marc(stub)[0].startswith("LDR 00000xz")
    assert lines("pica3", record(written("marc", record(stub)).encode())) == stub.splitlines()


# The four records of EH-A-02, as the guide prints them: PICA3, Aleph, Alma.
EH_A_02 = [
    (
        "110 Regionalmuseum Alsfeld\n551 !...!Alsfeld$4orta",
        "110 $k Regionalmuseum Alsfeld\n551 $g Alsfeld $4 orta $9 ...",
        "110 $$a Regionalmuseum Alsfeld\n551 $$0 (DE-588)... $$a Alsfeld $$4 orta",
        [("551", "Alsfeld", "orta")],
    ),
    (
        "008 saz\n150 Obi\n550 !...!Gürtel$4obin\n551 !...!Japan$4geoa",
        "093 $a saz\n150 $s Obi\n550 $s Gürtel $4 obin $9 ...\n551 $g Japan $4 geoa $9 ...",
        (
            "075 $$b saz $$2 gndspec\n150 $$a Obi\n550 $$0 (DE-588)... $$a Gürtel $$4 obin\n551 $$0"
            " (DE-588)... $$a Japan $$4 geoa"
        ),
        [("550", "Gürtel", "obin"), ("551", "Japan", "geoa")],
    ),
    (
        (
            "008 giw\n151 Ruhr-Sieg-Strecke\n451 Lennetalbahn\n550 !...!Eisenbahnlinie$4obin\n551"
            " !...!Hagen$4punk\n551 !...!Siegen$4punk"
        ),
        (
            "093 $a giw\n151 $g Ruhr-Sieg-Strecke\n451 $g Lennetalbahn\n550 $s Eisenbahnlinie $4"
            " obin $9 ...\n551 $g Hagen $4 punk $9 ...\n551 $g Siegen $4 punk $9 ..."
        ),
        (
            "075 $$b giw $$2 gndspec\n151 $$a Ruhr-Sieg-Strecke\n451 $$a Lennetalbahn\n550 $$0"
            " (DE-588)... $$a Eisenbahnlinie $$4 obin\n551 $$0 (DE-588)... $$a Hagen $$4 punk\n551"
            " $$0 (DE-588)... $$a Siegen $$4 punk"
        ),
        [("550", "Eisenbahnlinie", "obin"), ("551", "Hagen", "punk"), ("551", "Siegen", "punk")],
    ),
    (
        (
            "008 sip\n150 Rolex Daytona\n510 !...!Montres Rolex SA$4hers\n550"
            " !...!Armbandchronograph$4obin"
        ),
        (
            "093 $a sip\n150 $s Rolex Daytona\n510 $k Montres Rolex SA $4 hers $9 ...\n550 $s"
            " Armbandchronograph $4 obin $9 ..."
        ),
        (
            "075 $$b sip $$2 gndspec\n150 $$a Rolex Daytona\n510 $$0 (DE-588)... $$a Montres Rolex"
            " SA $$4 hers\n550 $$0 (DE-588)... $$a Armbandchronograph $$4 obin"
        ),
        [("510", "Montres Rolex SA", "hers"), ("550", "Armbandchronograph", "obin")],
    ),
]


@pytest.mark.parametrize(
    ("pica3", "aleph", "alma", "relations"), EH_A_02, ids=["Alsfeld", "Obi", "Strecke", "Rolex"]
)
def test_the_three_notations_of_the_guide_give_the_same_record(pica3, aleph, alma, relations):
    for item in map(record, (pica3, aleph, alma)):
        assert [
            (f.tag, heading_text(cited_name(f)), f.get("4")) for f in item.fields if f.link
        ] == relations
        assert lines("pica3", item) == pica3.splitlines()


class TestWhatAFormatCannotHold:
    def lost(self, format_name, item):
        return FORMATS[format_name].checked_text(item, WriteOptions())[1]

    def test_is_named_by_field_and_subfield(self):
        item = record("002@ $0Tp1\n028A $dAda$aKing$qx\n070A/03 $0abc")
        assert self.lost("marcxml", item) == ["070A/03", "100 $q"]
        assert self.lost("pica-plus", item) == []

    def test_includes_marc_fields_that_pica_lacks(self):
        item = record("075 $$b s $$2 gndgen\n150 $$a Film $$6 880-01\n880 $$a Фильм")
        assert self.lost("pica-plus", item) == ["150 MARC $6", "MARC 880"]
        assert self.lost("marc", item) == []

    @pytest.mark.parametrize("format_name", ["marcxml", "marc", "pica-plus", "pica-xml"])
    def test_includes_a_separator_in_a_value(self, format_name):
        assert self.lost(format_name, record(SUBJECT).plus(Field("150", (("a", "a\x1eb"),)))) == [
            "150 $a"
        ]

    def test_a_field_over_9999_bytes_refuses_the_record(self):
        with pytest.raises(FormatError, match="Field 680 has 10005 bytes"):
            written("marc", record(SUBJECT + "680 " + "ä" * 5000))

    def test_a_record_over_99999_bytes_is_refused(self):
        with pytest.raises(FormatError, match="at most 99999"):
            written("marc", record(SUBJECT + f"680 {'x' * 9000}\n" * 12))


@pytest.mark.parametrize("format_name", FORMATS)
def test_writes_decomposed_unicode_on_request_and_reads_it_composed(format_name):
    item = record(SUBJECT + "150 Märchen\n550 !040435822!Öl$4vbal")
    text = written(format_name, item, decomposed=True)
    assert "Ma\u0308rchen" in text
    assert "O\u0308l" in text
    assert record(text.encode()) == record(written(format_name, item).encode())
