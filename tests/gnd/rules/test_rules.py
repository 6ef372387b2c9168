"""Each rule on a record that breaks it, and each fix on what it makes of the field."""

import pytest

from authority.gnd.formats.pica.pica3 import pica3_line
from authority.gnd.record import Field, Link, Record
from authority.gnd.rules import RULES, Context, check, check_edit
from authority.gnd.rules.registry import switchable_rules
from tests.gnd.rules.test_value_rules import FAULTS as VALUE_FAULTS
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, WORK, record

TERM = SUBJECT + "150 Tulou\n"
ERIKA = PERSON + "100 Muster, Erika\n550 Juristin$4berc\n"
TOWN = PLACE + "151 Musterkopf$gBerg\n"
OPER = "550 !040435822!Oper"
ALEPH = "043 $a XA-DE\n093 $a %s\n095 $a 3\n097 $a %s\n098 $a f"
REMOVED = "removed"

# The rule, its severity, the record, and the line that the fix gives.
FAULTS = [
    (
        "name-dates",
        "warning",
        "100 $p Braun, Gerhard $d 1954-\n548 $a 1955- $4 datl\n" + ALEPH % ("piz", "p"),
        "100 Braun, Gerhard",
    ),
    (
        "title-creator",
        "error",
        "100 $p Verdi, Giuseppe $t Undine\n500 $p Lortzing, Albert $4 kom1\n"
        + ALEPH % ("wit", "u"),
        "130 Undine",
    ),
    ("record-type", "error", TERM.replace("Ts1", "Ts"), None),
    ("field-unknown", "error", TERM + "555 x", None),
    ("field-unknown", "warning", TERM + "981 x", None),
    ("field-not-allowed", "error", TERM + "451 Ort", REMOVED),
    ("field-not-allowed", "warning", TERM + "336 Text", REMOVED),
    ("field-repeated", "error", TERM + "011 s", REMOVED),
    ("subfield-unknown", "error", TERM + "450 Haus$qx", "450 Haus"),
    ("subfield-repeated", "error", TERM + OPER + "$4obge$4obge", OPER + "$4obge"),
    ("subfield-missing", "error", TERM + "083 512$d2", None),
    ("subfield-missing", "warning", TERM + "667 $5DE-101", None),
    ("too-many-codes", "error", TERM + "043 XA-DE;XA-AT;XA-CH;XA-FR;XA-IT", None),
    ("record-too-large", "error", TERM + "680 " + "x" * 600_000, None),
    ("heading-missing", "error", SUBJECT, None),
    ("entity-code-missing", "error", TERM.replace("008 saz\n", ""), None),
    ("subset-missing", "error", TERM.replace("011 s\n", ""), None),
    ("country-missing", "error", TOWN.replace("043 XA-DE-TH\n", ""), None),
    ("country-missing", "error", TERM.replace("saz", "sis"), None),
    ("country-missing", "warning", ERIKA.replace("043 XA-DE\n", ""), None),
    ("category-missing", "error", TERM.replace("065 6.5\n", ""), None),
    ("source-missing", "error", TERM.replace("670 Wikipedia\n", ""), None),
    ("person-not-individualised", "error", PERSON + "100 Muster, Erika", None),
    ("reference-headings-missing", "error", TERM.replace("Ts1", "Ts1e"), None),
    ("reference-heading-form", "error", TERM + "260 !040435822!Oper", None),
    ("reference-heading-form", "error", TERM.replace("Ts1", "Ts1e") + "260 Geschichte 1900", None),
    ("code-unknown", "error", TERM + "043 xa-de", "043 XA-DE"),
    ("code-unknown", "error", TERM.replace("Ts1", "Ts9"), None),
    ("code-retired", "error", BODY + "110 Verein\n550 Verein$4obal", None),
    ("code-retired", "error", TOWN + "550 Berg$4obal", "550 Berg$4obin"),
    ("code-retired", "warning", WORK + "130 Messe\n500 Bach, Anna$4komw", None),
    ("code-wrong-type", "warning", TOWN + "551 Bayern$4besi", None),
    ("code-doubled", "warning", TERM + "377 ger;ger", "377 ger"),
    ("entity-code-incomplete", "error", TOWN.replace("gik", "gif"), "008 gik;gif"),
    ("country-of-person", "error", ERIKA.replace("XA-DE", "XA-DE-BY"), "043 XA-DE"),
    ("name-missing", "error", ERIKA + "551 $4ortg", None),
    ("name-missing", "error", SUBJECT + "150 $gMotiv", None),
    ("personal-name-form", "error", ERIKA + "400 Madonna", "400 $PMadonna"),
    ("personal-name-form", "error", ERIKA + "400 $aMuster, E.", "400 Muster, E."),
    ("personal-name-form", "error", ERIKA + "400 Muster, E.$PErika", None),
    (
        "qualifiers-split",
        "error",
        SUBJECT + "150 Krieg$g1635$g1659\n548 1635$b1659$4datb",
        "150 Krieg$g1635-1659",
    ),
    (
        "qualifiers-split",
        "error",
        ERIKA + "550 Alt$gMusik$gStimme$4istr",
        "550 Alt$gMusik, Stimme$4istr",
    ),
    ("subdivision-not-entered", "error", ERIKA + "551 Paris$xLouvre$4ortw", None),
    ("filing-mark", "error", SUBJECT + "150 <<Das>> Böse", "150 Das @Böse"),
    ("filing-mark", "error", SUBJECT + "150 @Böse", "150 Böse"),
    ("filing-mark", "error", SUBJECT + "150 Das@ Böse", None),
    ("filing-mark", "error", SUBJECT + "150 Faust$gDas @Motiv", "150 Faust$gDas Motiv"),
    ("filing-mark", "error", ERIKA + "400 de @Muster, E.", "400 de Muster, E."),
    ("control-character", "error", TERM + "450 Rund\x07haus", "450 Rund haus"),
    ("dollar-sign", "error", TERM + "450 US-$$", None),
    ("address-form", "error", TERM + "670 $uwww.dnb.de", "670 $uhttps://www.dnb.de"),
    ("address-form", "error", TERM + "670 $ujavascript:alert(1)", None),
    (
        "link-required",
        "error",
        WORK.replace("011 f", "011 s\n065 6.5\n670 V") + "130 Faust\n380 Drama",
        None,
    ),
    ("link-number", "error", TERM + "550 !...!Oper$4obge", None),
    ("link-target-type", "error", TERM + "550 !040651053!Weimar [Tg1]$4rela", None),
    ("link-to-self", "error", TERM + "797 040435822\n" + OPER + "$4vbal", REMOVED),
    ("relation-code-missing", "error", ERIKA + "548 1950", None),
    (
        "first-creator-repeated",
        "error",
        WORK + "130 Oper\n500 Bach, Anna$4kom1\n510 Chor$4aut1",
        None,
    ),
    ("relation-doubled", "error", TERM + f"{OPER}$4obge\n{OPER}$4obge", REMOVED),
    ("relation-doubled", "error", ERIKA + "551 Wien$4ortw\n551 wien$4ortw$5DE-101", None),
    ("display-relevance-not-allowed", "error", ERIKA + "551 Weimar$4ortg$X1", "551 Weimar$4ortg"),
    ("display-relevance-not-allowed", "error", TOWN + "548 1900$4datb$X1", "548 1900$4datb"),
    ("display-relevance-number", "error", TOWN + "550 Berg$4obin$Xja", None),
    ("display-relevance-number", "warning", TOWN + "550 Berg$4obin$X1\n551 Berg$4obpa$X1", None),
    ("date-form", "error", ERIKA + "548 1.7.2005$4datx", "548 01.07.2005$4datx"),
    ("date-form", "error", ERIKA + "548 0800$4datl", "548 800$4datl"),
    ("date-form", "error", ERIKA + "548 1815-1852$4datl", "548 1815$b1852$4datl"),
    ("date-form", "error", ERIKA + "548 ca. 1800$4datl", "548 $d1800-$4datl"),
    ("date-form", "error", ERIKA + "548 $dca. 18. Jh.$4datl", "548 $d18. Jh.$4datl"),
    ("date-form", "error", ERIKA + "548 133 v. Chr.$4datl", "548 v133$4datl"),
    ("date-form", "error", ERIKA + "548 29.02.2001$4datz", None),
    ("date-form", "error", ERIKA + "548 XXXX$b1900$4datl", None),
    ("date-parts", "error", ERIKA + "548 1846$c1930$4datl", None),
    (
        "date-parts",
        "error",
        ERIKA + "548 1846$b01.02.1930$4datz",
        "548 XX.XX.1846$b01.02.1930$4datz",
    ),
    ("date-plausible", "warning", ERIKA + "548 1950$b1940$4datl", None),
    ("institution-form", "error", TERM + "450 Haus$5Meine Bibliothek", None),
    ("relevance-not-entered", "warning", ERIKA + "551 Weimar$4ortg$Y1", "551 Weimar$4ortg"),
    ("calendar-date-form", "error", TERM + "083 512$d2$t2007-02-30", None),
    ("determinacy-form", "error", TERM + "083 512$d5$t2007-01-01", None),
    ("coordinates-form", "error", TOWN + "034 agx$dN 011 19 44$fN 050 58 49", None),
    (
        "coordinates-form",
        "error",
        TOWN + "034 agx$dE011.329029$fN 050 58 49",
        "034 agx$dE 011 19 45$fN 050 58 49",
    ),
    ("standard-number-repeated", "error", ERIKA + "024 viaf: 1\n024 viaf: 2", None),
    ("own-number", "error", TERM + "035 gnd/4043582-8", None),
    ("change-code-target", "error", TERM + "010 u", REMOVED),
    ("redirect-form", "error", TERM + "010 u\n682 !040435822!\n689 s!040504794!", None),
    ("redirect-target-type", "error", TOWN + "010 u\n682 !040435822!Oper [Ts1]", None),
    ("deletion-blocked", "error", TERM + "010 d\n012 w", None),
    ("deletion-blocked", "error", TERM + "010 d\n901 $z2020-01-01$aBitte prüfen", None),
]
# These need stored records or values that no notation writes; they have tests of their own.
TESTED_ELSEWHERE = {
    "record-type-changed", "link-target-missing", "link-to-marked-record", "link-to-reference",
    "broader-term-cycle", "link-and-name", "blank-at-mark",
}  # fmt: skip


def faults(item):
    return [finding for finding in check(item, Context()) if finding.severity != "hint"]


@pytest.mark.parametrize(
    ("rule", "severity", "text", "fixed"), FAULTS, ids=[fault[0] for fault in FAULTS]
)
def test_a_fault_is_found_alone_and_with_its_fix(rule, severity, text, fixed):
    [finding] = faults(record(text))
    assert (finding.rule, finding.severity) == (rule, severity)
    assert (
        finding.fix and (pica3_line(finding.fix.field) if finding.fix.field else REMOVED)
    ) == fixed
    assert "%(" not in str(finding.message)
    assert severity == "error" or rule in switchable_rules()


def test_every_rule_has_a_label_for_the_worklist_in_both_languages():
    assert [rule.name for rule in RULES if not (rule.label and all(rule.label))] == []


def test_every_rule_has_a_test():
    assert {rule.name for rule in RULES} == {fault[0] for fault in FAULTS} | {
        rule for rule, _severity in VALUE_FAULTS
    } | TESTED_ELSEWHERE


@pytest.mark.parametrize(
    "text",
    [
        ERIKA + "548 XX.XX.1863$b29.02.1900$4datz",
        ERIKA + "548 v384$bv322$4datl",
        ERIKA + "548 v00$4datu",
        ERIKA + "551 Wien$4ortw$Z1900\n551 Wien$4ortw$Z1920",
        ERIKA + "700 $SDLC$0n 86032746$2naf",
        ERIKA + "670 $uhttps://example.org/a$$b",
        SUBJECT + "150 L'@art pour l'art",
        TOWN + "034 dgx$dE011.329029$fN050.980299",
        TOWN + "551 Bayern$4obpa$5DE-101$5DLC",
        TERM.replace("008 saz\n", "") + "010 u\n682 !040651053!Weimar [Tg1]",
    ],
)
def test_what_is_right_passes(text):
    assert faults(record(text)) == []


def test_finds_a_blank_beside_a_mark_and_a_name_beside_a_link():
    both = Field("550", (("a", "Oper"), ("4", "obge")), Link("040435822"))
    item = record(TERM).plus(Field("450", (("a", "Haus "),)), both)
    assert [finding.rule for finding in faults(item)] == ["blank-at-mark", "link-and-name"]


class TestEdits:
    OLD = TERM + OPER + "$4obal\n"

    def judged(self, text, stored=OLD):
        findings = check_edit(record(text), Context(stored=record(stored)))
        return [(finding.rule, finding.severity, finding.legacy) for finding in findings]

    def test_an_old_fault_only_warns_even_when_its_field_gains_a_remark(self):
        assert self.judged(TERM + "450 Neu\n" + OPER + "$4obal$vNeu") == [
            ("code-retired", "warning", True)
        ]

    def test_the_same_fault_in_another_relation_is_an_error(self):
        judged = self.judged(TERM + "550 !040504794!Roman$4obal\n" + OPER + "$4obal")
        assert judged == [("code-retired", "error", False), ("code-retired", "warning", True)]

    def test_the_fault_is_new_when_the_relation_gets_another_target(self):
        assert self.judged(TERM + "550 !040504794!Roman$4obal") == [
            ("code-retired", "error", False)
        ]

    def test_too_many_codes_may_become_fewer_but_not_more(self):
        six = TERM + "043 XA-DE;XA-AT;XA-CH;XA-FR;XA-IT;XA-PL"
        assert [severity for _, severity, _ in self.judged(six.removesuffix(";XA-PL"), six)] == [
            "warning"
        ]
        assert "error" in [severity for _, severity, _ in self.judged(six + ";XA-ES", six)]

    def test_a_mark_for_deletion_excuses_everything_but_a_new_relation(self):
        marked = self.OLD.replace("670 Wikipedia", "010 d")
        assert self.judged(marked) == []
        assert self.judged(marked + "550 !040504794!Roman$4berc") == [
            ("code-wrong-type", "error", False)
        ]

    def test_the_type_cannot_change(self):
        assert self.judged(TOWN) == [("record-type-changed", "error", False)]


def test_an_empty_record_gets_findings_and_no_crash():
    assert {finding.tag for finding in faults(Record(()))} == {"005", "008", "011"}
