"""Each rule about values on a record that breaks it, with what its fix makes of the record."""

from datetime import date

import pytest

from authority.gnd.codes import CodeLists, shipped_code_lists
from authority.gnd.formats.pica.pica3 import pica3_line
from authority.gnd.headings import link_for
from authority.gnd.record import Field
from authority.gnd.rules import RULES, Context, Target, check, with_fixes
from tests.helpers import lines, record

BASES = {
    "person": "005 Tp3\n008 piz\n011 f\n040 $erda\n043 XA-DE\n100 Muster, Erika\n551 Wien$4ortw",
    "body": "005 Tb3\n008 kiz\n011 f\n040 $erda\n043 XA-DE-TH\n110 Musterverein",
    "conference": "005 Tf3\n008 vie\n011 f\n040 $erda\n043 XA-DE-BY\n111 Mustertagung",
    "work": "005 Tu3\n008 wit\n011 f\n040 $erda\n130 Musterwerk",
    "place": "005 Tg3\n008 gik\n011 f\n040 $erda\n043 XA-DE-TH\n151 Musterdorf",
    "term": "005 Ts3\n008 saz\n011 s\n040 $frswk\n065 6.5\n150 Tulou\n670 Wikipedia",
}
LOADED = [
    record("005 Ts1\n065 14.2\n150 Oper\n797 040435822"),
    record("005 Ts1\n065 7.2a;9.4ab\n150 Jurist\n797 040290506"),
    record("005 Tg1\n043 XA-DE-TH\n151 Weimar\n797 040651053"),
]
CONTEXT = Context(
    targets={item.idn: Target(at, link_for(item), item.type) for at, item in enumerate(LOADED)},
    read_target=lambda target: LOADED[target.key],
)
NEXT_YEAR = date.today().year + 1

# By rule and severity: "base: lines", and behind "=>" the lines that are new after the fix.
# A line takes the place of the base's line with its tag.
FAULTS = {
    ("conventions-missing", "hint"): ["person: 040 => 040 $erda", "term: 040 ger => 040 ger$frswk"],
    ("subject-under-rda", "error"): ["term: 040 $erda => 040 $frswk"],
    ("conventions-misplaced", "warning"): [
        "term: 040 $erswk => 040 $frswk",
        "person: 040 $frda => 040 $erda",
    ],
    ("code-unknown", "error"): [
        "person: 043 Deutschland => 043 XA-DE",
        "person: 043 Bayern => 043 XA-DE",
        "body: 043 Bayern => 043 XA-DE-BY",
        "person: 043 XA-DE;Deutschland => 043 XA-DE",
        "person: 043 Atlantis",
        "person: 377 Deutsch => 377 ger",
        "person: 551 Wien$4Geburtsort => 551 Wien$4ortg",
        "body: 551 Wien$4Geburtsort",
        "person: 040 $eRDA => 040 $erda",
        "person: 005 Tpv",
        "work: 336 Text$bxyz",
    ],
    ("country-is-region", "error"): [
        "person: 043 Preußen => 043 XA-DE",
        "person: 043 Königreich Bayern => 043 XA-DE",
        "place: 043 Westfalen => 043 XA-DE-NW",
        "body: 043 RLP => 043 XA-DE-RP",
        "body: 043 Sowjetunion => 043 XA-SUHH",
    ],
    ("country-abbreviated", "error"): [
        "body: 043 BW => 043 XA-DE-BW",
        "person: 043 by => 043 XA-DE",
        "place: 043 HH => 043 XA-DE-HH",
        "place: 043 ZH => 043 XA-CH-ZH",
    ],
    ("several-in-one-field", "warning"): [
        "person: 550 Malerin und Dichterin$4berc => 550 Malerin$4berc | 550 Dichterin$4beru",
        "body: 410 HVO; Heimatfreunde => 410 HVO | 410 Heimatfreunde",
        "person: 551 Ulm, Bad Ems und Wien$4ortw => 551 Ulm$4ortw | 551 Bad Ems$4ortw | 551 Wien$4ortw",
        "term: 450 Rundhaus; Erdhaus => 450 Rundhaus | 450 Erdhaus",
    ],
    ("conference-part-form", "warning"): [
        f"conference: 111 Mustertagung$n{number} => 111 Mustertagung$n14."
        for number in ("XIV.", "14th", "Nr. 14")
    ],
    ("place-in-capitals", "warning"): ["place: 151 BAD EMS"],
    ("postal-code-in-place", "warning"): [
        "body: 551 58095 Hagen$4orta => 551 Hagen$4orta",
        "body: 551 A-4820 Bad Ischl$4orta => 551 Bad Ischl$4orta",
    ],
    ("own-name-as-relation", "warning"): [
        "body: 510 Musterverein$4vorg",
        "place: 551 Musterdorf$4nach",
    ],
    ("name-in-quotes", "warning"): [
        "work: 130 „Reise nach Rom“ => 130 Reise nach Rom",
        "work: 130 „Die Reise“ => 130 Die @Reise",
    ],
    ("address-as-source-title", "warning"): [
        "body: 670 https://example.org/a$bStand: 2020 => 670 $bStand: 2020$uhttps://example.org/a"
    ],
    ("country-missing", "error"): ["conference: 043"],
    ("country-without-continent", "warning"): ["person: 043 DE;FR => 043 XA-DE;XA-FR"],
    ("country-unknown-beside-known", "warning"): ["person: 043 ZZ;XA-DE => 043 XA-DE"],
    ("member-state-missing", "warning"): [
        "body: 043 XA-DE | 551 !040651053!Weimar$4orta => 043 XA-DE-TH",
        "place: 043 XA-AT",
    ],
    ("entity-code-too-general", "warning"): ["body: 008 kiz;kif => 008 kif"],
    ("kind-of-unit-missing", "warning"): ["place: 008 gik;giv"],
    ("building-in-descriptive-subset", "warning"): [
        "place: 008 gib | 011 f;s | 670 Dehio => 011 s",
        "place: 008 gib",
    ],
    ("whole-work-missing", "warning"): ["work: 130 Sonaten$pAllegro"],
    ("standard-number-form", "error"): [
        "person: 024 https://orcid.org/0000-0002-1825-0097 => 024 orcid: 0000-0002-1825-0097",
        "person: 024 orcid: viaf.org/viaf/24602065$vgeprüft => 024 viaf: 24602065$vgeprüft",
    ],
    ("standard-number-form", "warning"): [
        "person: 024 ISNI: 0000000120999104 => 024 isni: 0000 0001 2099 9104",
        "person: 024 lccn: n 81015577 => 024 lccn: n81015577",
        "person: 024 Q5879 => 024 wikidata: Q5879",
    ],
    ("standard-number-wrong", "error"): [
        "person: 024 orcid: 0000-0002-1825-0098",
        "person: 024 https://orcid.org/0000-0002-1825-0098",
        "person: 024 orcid: 0000-0002-1825",
        "person: 024 wikidata: 5879 => 024 wikidata: Q5879",
        "person: 024 viaf: Q5879 => 024 wikidata: Q5879",
    ],
    ("standard-number-system", "warning"): [
        "person: 024 orchid: 0000-0002-1825-0097 => 024 orcid: 0000-0002-1825-0097",
        "person: 024 orcid: 0000-0001-2099-9104 => 024 isni: 0000 0001 2099 9104",
        "person: 024 hausnummer: 7",
        "person: 024 24602065",
        "body: 024 orcid: 0000-0002-1825-0097",
    ],
    ("standard-number-in-note", "hint"): [
        "person: 670 $uhttps://www.wikidata.org/wiki/Q5879 => 024 wikidata: Q5879"
    ],
    ("source-file-missing", "warning"): [
        "person: 700 Muster, E.$0n81015577$2naf => 700 Muster, E.$SDLC$0n81015577$2naf",
        "person: 700 Muster, E.$04711",
    ],
    ("date-form", "error"): [
        "person: 548 12. März 1875$4datl => 548 1875$4datl | 548 12.03.1875$4datx",
        "person: 548 1879$b24. April 1960$4datl | 548 09.10.1879$4datx"
        " => 548 1879$b1960$4datl | 548 09.10.1879$b24.04.1960$4datx",
        "person: 548 12. März 1875$4datl | 548 13.03.1875$4datx",
        "conference: 548 18.-20. Mai 2011$4datv => 548 18.05.2011$b20.05.2011$4datv",
        "person: 548 get. 3.4.1788$4datl => 548 1788$4datl | 548 03.04.1788$4datx$vgetauft 03.04.1788",
        "person: 548 3.4.1788$bnach 1850$4datl => 548 $d1788-nach 1850$4datl | 548 03.04.1788$4datx",
        "person: 548 3.4.1788$bnach 1850$4datl | 548 03.04.1788$4datx => 548 $d1788-nach 1850$4datl",
        "person: 548 3.4.1788$bnach 1850$4datl | 548 04.04.1788$4datx",
        "person: 548 $b1928-$4datw",
        "person: 548 1900$bheute$4datw => 548 1900$4datw",
        "person: 548 3. Mai 1888$b?$4datl => 548 1888$bXXXX$4datl | 548 03.05.1888$4datx",
        "person: 548 1900$bspäter$4datw",
        "person: 548 irgendwann$4datw",
    ],
    ("date-plausible", "warning"): [
        "conference: 548 20.05.2011$b18.05.2011$4datv",
        "person: 548 1901$4datx => 548 1901$4datl",
    ],
    ("exact-dates-among-years", "warning"): [
        "person: 548 01.02.1901$4datl => 548 1901$4datl | 548 01.02.1901$4datx",
        "person: 548 1901$4datl | 548 01.02.1901$4datl => 548 01.02.1901$4datx",
        "person: 548 $c1901$4datw | 548 01.02.1901$4datw",
    ],
    ("life-years-missing", "warning"): [
        "person: 548 01.02.1901$4datx => 548 1901$4datl",
        "person: 548 1901$4datl | 548 01.02.1901$b03.04.1980$4datx => 548 1901$b1980$4datl",
    ],
    ("life-dates-repeated", "warning"): ["person: 548 1901$4datl | 548 1850$4datl"],
    ("life-dates-as-point", "warning"): [
        "person: 548 $c1901$4datl => 548 1901$4datl",
        "person: 548 $c1980$4datl | 548 $b03.04.1980$4datx => 548 $b1980$4datl",
    ],
    ("dates-disagree", "warning"): [
        "person: 548 1901$4datl | 548 01.02.1910$4datx",
        "person: 548 1930$b1940$4datw | 548 01.02.1950$4datz",
    ],
    ("date-in-future", "warning"): [
        f"person: 548 1950$b{NEXT_YEAR}$4datl",
        "body: 548 2950$4datb",
    ],
    ("life-too-long", "warning"): ["person: 548 1101$b1980$4datl", "person: 548 v63$b114$4datl"],
    ("activity-outside-life", "warning"): ["person: 548 1901$b1980$4datl | 548 $c1890$4datw"],
    ("place-of-life-repeated", "warning"): ["person: 551 Wien$4orts | 551 Graz$4orts"],
    ("personal-name-form", "error"): [
        "person: 100 Prof. Dr. Max von Laue (1879-1960)"
        " => 100 Laue, Max$cvon | 548 1879$b1960$4datl | 550 Prof. Dr.$4akad",
        "person: 100 Dr. Max Laue | 550 Dr.$4akad => 100 Laue, Max",
        "person: 100 Hildegard von Bingen | 548 1098$b1179$4datl => 100 $PHildegard$lvon Bingen",
        "person: 100 Hildegard von Bingen | 548 $d1098-1179$4datl => 100 $PHildegard$lvon Bingen",
        "person: 100 Max Laue (1879-1960) | 548 1880$4datl",
        "person: 100 Dr. Laue",
        "person: 500 Dr. Max Laue$4bezf",
    ],
    ("name-holds-other-facts", "warning"): [
        "person: 100 Muster, Erika, 1901-1980 => 100 Muster, Erika | 548 1901$b1980$4datl",
        "person: 100 Muster, Dr. Erika => 100 Muster, Erika | 550 Dr.$4akad",
        "person: 100 $PDr. Erika Muster => 100 Muster, Erika | 550 Dr.$4akad",
        "person: 100 $PMeister Eckhart (1260-1328) => 100 $PMeister Eckhart | 548 1260$b1328$4datl",
        "person: 100 Muster, Erika$l1901 - 1980 => 100 Muster, Erika | 548 1901$b1980$4datl",
        "person: 100 Muster, Pfarrerin Erika => 100 Muster, Erika | 550 Pfarrerin$4berc",
        "person: 100 Pfarrer Ems, Udo | 550 Maler$4berc => 100 Ems, Udo | 550 Pfarrer$4beru",
        "person: 100 Ems, Jurist Udo | 550 !040290506!Jurist$4berc => 100 Ems, Udo",
        "person: 100 Ems, Pfarrer",
        "person: 100 Ems, Graf Udo$cvon => 100 Ems, Udo$cvon | 550 Graf$4adel",
        "person: 100 Preußen, Königin Luise$cvon",
        "person: 100 Ems, Frau Ida",
        "person: 100 Muster, Erika (Juristin)",
        "person: 100 Muster, Erika [Hrsg.]",
        "person: 100 Muster, Erika geb. Meier"
        " => 100 Muster, Erika | 400 Meier, Erika$4nafr$vGeburtsname",
        "person: 100 Muster, Erika verh. Meier",
        "person: 100 Muster jun., Karl => 100 Muster, Karl$ljun.",
    ],
    ("degree-or-initials", "warning"): [
        "person: 100 Muster, Hedwig M.A. => 100 Muster, Hedwig | 550 M.A.$4akad"
    ],
    ("name-stray-sign", "warning"): [
        "person: 100 Muster, Erika; => 100 Muster, Erika",
        "person: 100 Mu5ter, Erika",
    ],
    ("name-prefix-in-forename", "warning"): [
        "person: 100 Laue, Max von => 100 Laue, Max$cvon",
        "person: 100 Ems, Karl von und zu => 100 Ems, Karl$cvon und zu",
    ],
    ("name-in-wrong-case", "warning"): ["person: 100 MUSTER, Erika", "person: 100 muster, erika"],
    ("name-dates-not-in-548", "warning"): [],
    ("subfield-not-entered", "warning"): [
        "person: 100 Muster, Erika$g1901-1980 => 100 Muster, Erika | 548 1901$b1980$4datl",
        "person: 100 Muster, Erika$gJuristin, 1901-1980",
        "body: 110 Verein$n2",
        "work: 130 Werk$xHandschrift",
    ],
    ("characteristic-profession-repeated", "warning"): [
        "person: 550 Malerin$4berc | 550 Ärztin$4berc => 550 Ärztin$4beru"
    ],
    ("characteristic-profession-missing", "hint"): ["person: 550 Ärztin$4beru => 550 Ärztin$4berc"],
    ("not-a-profession", "hint"): ["person: 550 !040435822!Oper$4berc"],
    ("course-for-discipline", "warning"): [
        "person: 550 Geschichtsstudium$4stud",
        "person: 550 Studium der Physik$4stud => 550 Physik$4stud",
    ],
    ("person-weakly-individualised", "warning"): ["person: 551 Wien$4them"],
    ("variant-doubled", "warning"): [
        "person: 400 Muster, Erika => ",
        "term: 450 Haus$vDuden | 450 Haus => ",
    ],
    ("article-not-marked", "warning"): [
        "term: 150 Das Böse => 150 Das @Böse",
        "work: 430 L'étranger => 430 L'@étranger",
        "work: 130 A tale | 377 eng => 130 A @tale",
    ],
    ("script-missing", "warning"): [
        "person: 400 Лауэ, Макс => 400 $T01$UCyrl$Lrus%%Лауэ, Макс",
        "person: 400 王, 力",
    ],
    ("script-wrong", "warning"): [
        "person: 400 $T01$UCyrl$Lrus%%Muster, Ėrika => 400 $Lrus%%Muster, Ėrika",
        "place: 451 $T01$UHebr%%Αθήνα => 451 $T01$UGrek%%Αθήνα",
    ],
    ("script-language-missing", "warning"): [
        "person: 400 $T01$UCyrl%%Лауэ, Макс => 400 $T01$UCyrl$Lrus%%Лауэ, Макс",
        "person: 400 $T01$UCyrl%%Вазов, Иван",
        "person: 043 XB-MN | 400 $T01$UCyrl%%Цэдэнбал, Юмжаагийн",
        "person: 377 rus | 400 $T01$UCyrl%%Франко, Іван",
        "person: 400 $T01$UArab%%هدایت, صادق",
    ],
    ("script-language-wrong", "warning"): [
        "person: 400 $T01$UCyrl$Lger%%Лауэ, Макс => 400 $T01$UCyrl$Lrus%%Лауэ, Макс",
        "person: 400 $T01$UCyrl$Leng%%Вазов, Иван",
        "place: 451 $T01$UGrek$Lrus%%Αθήνα",
    ],
    ("script-marks-order", "warning"): [
        "place: 451 Αθήνα$UGrek => 451 $T01$UGrek%%Αθήνα",
        "place: 451 $T2$UGrek%%Αθήνα => 451 $T02$UGrek%%Αθήνα",
    ],
    ("heading-not-latin", "warning"): ["place: 151 Αθήνα"],
    ("scripts-mixed", "warning"): ["term: 150 \u041eper => 150 Oper", "term: 150 Opжr"],
    ("invisible-character", "warning"): [
        "term: 150 Rund\u2060haus => 150 Rundhaus",
        "term: 150 Rundes  Haus => 150 Rundes Haus",
        "term: 680 Haus\u200e => 680 Haus",
    ],
    ("text-garbled", "warning"): ["term: 150 MÃ¼hle => 150 Mühle", "term: 150 M\ufffdhle"],
    ("e-mail-address", "warning"): ["person: 678 $bKontakt: erika@example.org"],
    ("source-not-named", "warning"): ["term: 670 LCAuth; Vorlage"],
    ("heading-date-not-related", "warning"): [
        "conference: 111 Tagung$d2011 => 548 $c2011$4datv",
        "conference: 111 Tagung$d2011 | 548 $c2012$4datv",
        "body: 110 Verein$g1990 => 548 1990$4datb",
        "term: 150 Krieg$g1635-1659 => 548 1635$b1659$4datb",
        "work: 130 Werk$gFilm, 1999 => 548 $c1999$4datj",
    ],
    ("conference-place-not-related", "warning"): [
        "conference: 111 Tagung$cUlm; Bonn | 551 Ulm$4ortv => 551 Bonn$4ortv"
    ],
    ("conference-parts-misplaced", "warning"): [
        "conference: 111 3. Moortagung => 111 Moortagung$n3.",
        "conference: 111 3. Moortagung 2014 | 548 $c2014$4datv => 111 Moortagung$n3.$d2014",
        "conference: 111 Tagung$dUlm$c2014 | 548 $c2014$4datv | 551 Ulm$4ortv"
        " => 111 Tagung$d2014$cUlm",
    ],
    ("qualifier-in-brackets", "warning"): [
        "term: 150 Bank (Möbel) => 150 Bank$gMöbel",
        "place: 151 Neustadt <Orla> => 151 Neustadt$gOrla",
        "body: 110 Verein (Jena) | 551 Jena$4orta => 110 Verein$gJena | 551 Jena$4orta$X1",
        "place: 008 gib | 011 s | 670 Dehio | 151 Haus Harkorten (Hagen) => 151 Haus Harkorten$gHagen",
        "conference: 111 Tagung <3, 1990, Ulm>",
    ],
    ("qualifier-in-brackets", "hint"): [
        "place: 151 Hagen (Westf.) => 151 Hagen$gWestfalen",
        "place: 151 Haus Busch (Hagen) | 551 Hagen$4obpa => 151 Haus Busch$gHagen | 551 Hagen$4obpa$X1",
        "body: 110 Verein (Jena)$bVorstand => 110 Verein$gJena$bVorstand",
    ],
    ("music-group-not-related", "warning"): [
        "body: 110 Band$gKöln : Musikgruppe => 550 Musikgruppe$4obin$X2"
    ],
    ("display-relevance-mismatch", "warning"): [
        "body: 110 Verein$gWeimar | 551 Weimar$4orta$X2 => 551 Weimar$4orta$X1",
        "body: 110 Verein$gBerlin | 551 Weimar$4orta$X1 => 551 Weimar$4orta",
        "conference: 111 Tagung$cUlm | 551 Ulm$4ortv$X1 => 551 Ulm$4ortv",
    ],
    ("display-relevance-number", "warning"): ["body: 551 Ulm$4orta$X1 => 551 Ulm$4orta"],
    ("relation-doubled", "warning"): ["person: 551 Wien$4ortw$vlange | 551 Wien$4ortw => "],
    ("relation-doubled", "error"): ["person: 550 Ärztin$4berc | 550 Ärztin$4berc => "],
    ("ddc-form", "error"): [
        "term: 083 333,7$d2$t2020-01-01 => 083 333.7$d2$t2020-01-01",
        "term: 083 3337$d2$t2020-01-01 => 083 333.7$d2$t2020-01-01",
        "place: 083 T2-43$d2$t2020-01-01 => 083 T2--43$d2$t2020-01-01",
        "place: 083 4973$d2$t2020-01-01",
        "term: 083 330, 340$d2$t2020-01-01",
        "term: 083 333/334$d2$t2020-01-01",
    ],
    ("calendar-date-form", "error"): ["term: 083 512$d2$t1.7.2020 => 083 512$d2$t2020-07-01"],
    ("coordinates-form", "error"): [
        "place: 034 dgx$d-3,7038$fN040.416800 => 034 dgx$dW003.703800$fN040.416800",
        "place: 034 agx$d11° 19′ 44″ O$fN 050 58 49 => 034 agx$dE 011 19 44$fN 050 58 49",
        "place: 034 agx$dWeimar$fN 050 58 49",
    ],
    ("coordinates-incomplete", "error"): ["place: 034 agx$fN 050 58 49"],
    ("coordinates-incomplete", "warning"): ["place: 034 agx$dE 011 19 44$eE 011 19 44"],
    ("coordinates-disagree", "warning"): [
        "place: 034 agx$dE 011 19 44$fN 050 00 00$gN 051 00 00",
        "place: 034 agx$dE 011 19 44$fN 050 58 49 | 034 dgx$dE011.329029$fS050.980299",
    ],
}
ODD_BUT_RIGHT = [
    "place: 151 USA",
    "body: 510 Musterverein$gJena$4vorg",
    "term: 150 felicitas",
    "person: 550 Kinder- und Jugendbuchautorin$4berc",
    "conference: 111 Mustertagung$n14",
    "person: 550 Pfarrer, Leipzig$4berc",
    "person: 551 Rom, Italien$4ortw | 551 Trinidad und Tobago$4ortw | 551 Ulm und Umgebung$4ortw",
    "body: 410 Juristische Fakultät. Erlangen; Nürnberg",
    "work: 130 „Faust“ und „Werther“",
    "term: 150 β-Carotin | 450 TNFα | 450 π",
    "term: 150 Formel$g1",
    "term: 150 Schlacht bei Smolensk$g1812, Motiv",
    "term: 150 Das @Böse | 450 Das Böse",
    "term: 670 Mastodon$uhttps://example.org/@erika@example.org",
    "term: 083 T3C--351$d2$t2020-01-01",
    "person: 548 v63$b14$4datl | 548 23.09.v63$b19.08.14$4datx",
    "person: 548 1875$b1997$4datl",
    "person: 548 19XX$4datl | 548 01.02.1901$4datx",
    "person: 548 1901$4datl | 548 1902$4datl$vlaut Brockhaus",
    "person: 548 1901$4datl$vauch 1910 | 548 01.02.1910$4datx",
    "person: 548 1901$b1980$4datl | 548 1930$b1940$4datw | 548 01.02.1935$4datz",
    "person: 008 pif | 100 $PMann$lFamilie | 548 1500$b1980$4datl | 551 A$4ortg | 551 B$4ortg",
    "person: 008 pxl | 100 Kirk, James T. | 548 2233$4datl",
    "person: 008 pip | 100 $PDr. Seuss",
    "person: 100 $PBeatrix$lMailand, Herzogin, 1475-1497",
    "person: 100 $P50 Cent",
    "person: 100 Pastor, Ludwig$cvon",
    "person: 100 Muster, Hedwig M. A.",
    "person: 100 Hines, Earl Kenneth",
    "person: 100 Van Hove, M.A.",
    "person: 100 Graf, Steffi | 400 Graf, Steffi$v(VD-16)",
    "person: 550 !040290506!Jurist$4berc | 550 Malerin$4beru",
    "person: 400 $T01$UArab$Lper%%$Pعلی\u200cرضا",
    "person: 400 $T01$UArab%%هدایت, صادق | 797 118540238",
    "person: 001 0000:16-01-91 | 040",
    "work: 130 Die hard | 377 eng",
    "place: 151 The Dalles, Or. | 043 XD-US",
    "place: 151 Halle (Saale)",
    "body: 110 Stadtarchiv Halle (Saale) | 551 Halle (Saale)$4orta",
    "conference: 111 Agenda 2030$d2016 | 548 $c2016$4datv",
    "conference: 111 1. Mai",
    "conference: 111 20. Juli-Tagung",
    "conference: 111 Tagung$cCambridge 2 | 551 Cambridge$4ortv",
    "place: 151 Halle (Westf.) | 797 040230252",
    "body: 110 Universität Karlsruhe (TH)",
    "person: 400 $T01$UCyrl$Luzb%%Навоий, Алишер",
    "person: 024 uri: https://orcid.org/0000-0002-1825-0097",
    "person: 024 wikidata: Q5879 | 670 $uhttps://www.wikidata.org/wiki/Q5879",
    "person: 667 Tanzarchiv$5FID-Theater-DE-30",
    "person: 005 Tpv | 797 118540238",
    "person: 700 Muster, E.$u(uri)http://lccn.loc.gov/n81015577",
    "body: 043 XA-DE | 110 Deutscher Bundestag | 551 Berlin$4orta",
    "body: 110 Gruppe$gBonn; Köln | 551 Bonn$4orta$X1 | 551 Köln$4orta$X1",
    "body: 110 Los Angeles Times | 410 The Times$4nauv",
    "body: 980 Verein$gPrag",
    f"conference: 111 Tagung$d{NEXT_YEAR}$cOnline | 548 $c{NEXT_YEAR}$4datv",
    "conference: 111 Tagung$d2011 | 548 18.05.2011$bXX.05.2011$4datv",
    "work: 130 Le Corbusier und die Stadt | 337 n | 338 nc",
    "place: 008 gik;gil | 043 XA-DE",
    "place: 043 XA-DE | 548 1866$b1946$4datb",
    "place: 008 gix | 034 cxx$j+005 23 00$m051500",
    "place: 034 agx$dE 011 19 44$fN 050 58 49 | 034 dgx$dE011.329029$fN050.980299",
]


def made(text):
    base, _colon, changes = text.partition(": ")
    given = changes.split(" | ")
    tags = {line[:3] for line in given}
    kept = [line for line in BASES[base].splitlines() if line[:3] not in tags]
    return record("\n".join(kept + [line for line in given if len(line) > 3]))


@pytest.mark.parametrize(
    ("rule", "severity", "case"),
    [(*kind, case) for kind, cases in FAULTS.items() for case in cases],
)
def test_a_fault_is_found_alone_and_its_fix_leaves_none(rule, severity, case):
    text, arrow, expected = case.partition(" => ")
    faulty = mended = made(text)
    findings = check(faulty, CONTEXT)
    assert {(finding.rule, finding.severity) for finding in findings} == {(rule, severity)}
    assert "%(" not in str(findings[0].message)
    assert bool(findings[0].fix) == bool(arrow)
    if arrow:
        for _fix in findings:
            mended = with_fixes(mended, check(mended, CONTEXT))
        new = [line for line in lines("pica3", mended) if line not in lines("pica3", faulty)]
        assert " | ".join(new) == expected
        assert check(mended, CONTEXT) == []


@pytest.mark.parametrize("case", ODD_BUT_RIGHT)
def test_what_only_looks_odd_has_no_finding(case):
    assert check(made(case), CONTEXT) == []


def test_dates_that_only_an_aleph_name_has_are_moved_to_548():
    name = Field("100", (("d", "Erika"), ("a", "Muster"), ("marc:d", "1901-1980")))
    faulty = made("person: 100").plus(name)
    [finding] = check(faulty, CONTEXT)
    assert finding.rule == "name-dates-not-in-548"
    assert with_fixes(faulty, [finding]) == made("person: 548 1901$b1980$4datl")


@pytest.mark.parametrize(
    ("case", "choices"),
    [
        ("person: 043 Preußen", ["043 XA-DE", "043 XA-DXDE", "043 XA-PL", "043 XA-RU"]),
        (
            "conference: 111 5. Tagung zur Revolution 1848 in Baden",
            [
                "111 Tagung zur Revolution$n5.$d1848$cBaden",
                "111 Tagung zur Revolution 1848 in Baden$n5.",
            ],
        ),
        ("conference: 111 9. Archivtag 2013 in Bad Ems", ["111 Archivtag$n9.$d2013$cBad Ems"]),
        (
            "conference: 111 9. Archivtag 2013 in Ulm und Frankfurt am Main",
            ["111 Archivtag$n9.$d2013$cUlm; Frankfurt am Main"],
        ),
        (
            "conference: 111 9. Archivtag 2013, Bewertung",
            ["111 Archivtag$n9.$d2013$cBewertung", "111 Archivtag 2013, Bewertung$n9."],
        ),
        (
            "conference: 111 9. Archivtag 2013 zu Fragen der Bewertung",
            ["111 Archivtag 2013 zu Fragen der Bewertung$n9."],
        ),
        ("person: 100 Ems, Ida, geb. Wien 1871", []),
        ("body: 548 1921$bheute$4datb", ["548 1921$4datb"]),
        ("body: 548 1921 bis heute$4datb", ["548 1921$4datb"]),
        ("body: 548 1921$bbesteht noch$4datb", ["548 1921$4datb"]),
        ("person: 548 1900$bunbekannt$4datl", ["548 1900$bXXXX$4datl"]),
        ("person: 548 ?$b1900$4datl", ["548 $b1900$4datl"]),
        ("person: 548 unbekannt$4datl", []),
        ("person: 548 gest. 1900 in Köln$4datl", []),
        ("person: 548 1900 in Köln, gest. 1950 in Bonn$4datl", []),
        ("work: 548 $cM.DCC.XCIV.$4datj", ["548 $c1794$4datj"]),
        ("body: 670 $uStadtarchiv Ulm, Akte 12", ["670 Stadtarchiv Ulm, Akte 12"]),
        ("body: 670 Chronik$uStadtarchiv Ulm", []),
        ("body: 670 Chronik$uexample.org/ulm", ["670 Chronik$uhttps://example.org/ulm"]),
        (
            "conference: 111 Tagung$cUlm und Bonn | 551 Ulm$4ortv | 551 Bonn$4ortv",
            ["111 Tagung$cUlm; Bonn"],
        ),
        ("person: 043 deutsch", ["043 XA-DE"]),
        ("person: 043 Bayern, Hessen und Frankreich", ["043 XA-DE;XA-FR"]),
        ("body: 043 Bosnien und Herzegowina/Atlantis", []),
        ("body: 043 BY/Frankreich", []),
        ("work: 377 deutsch, englisch", ["377 ger;eng"]),
        ("body: 043 BY", ["043 XA-DE-BY", "043 XA-BY"]),
        ("body: 043 BE", ["043 XA-DE-BE", "043 XA-CH-BE", "043 XA-BE"]),
        ("person: 043 SA", ["043 XA-DE", "043 XB-SA"]),
        ("person: 100 Ems, Ida M.A.", ["100 Ems, Ida", "100 Ems, Ida M. A."]),
        ("person: 548 $c1901$4datl", ["548 1901$4datl", "548 $b1901$4datl", "548 $c1901$4datw"]),
        ("body: 110 Verein$g1990", ["548 1990$4datb", "548 $c1990$4datb"]),
        ("term: 150 Ko\x9aice", ["150 Košice", "150 Ko ice"]),
        ("term: 150 Krieg$g3$g1990 | 548 $c1990$4datb", ["150 Krieg$g3, 1990"]),
        (
            "conference: 111 5. Tagung zur Revolution 1848",
            ["111 Tagung zur Revolution$n5.$d1848", "111 Tagung zur Revolution 1848$n5."],
        ),
    ],
)
def test_what_the_input_leaves_open_is_offered_as_a_choice(case, choices):
    [finding] = check(made(case), CONTEXT)
    assert [pica3_line(choice.fix.field) for choice in finding.choices] == choices


def test_a_day_that_the_calendar_lacks_is_called_so_in_any_spelling():
    [finding] = check(made("person: 548 31. Februar 1888$4datl"), CONTEXT)
    assert "There is no day 31. Februar 1888" in str(finding.message)


def test_dates_that_only_the_name_has_are_not_dropped_for_those_of_548():
    name = Field("100", (("d", "Erika"), ("a", "Muster"), ("marc:d", "1901-1980")))
    faulty = made("person: 100 | 548 1901$4datl").plus(name)
    [finding] = check(faulty, CONTEXT)
    assert [with_fixes(faulty, [choice]) for choice in finding.choices] == [
        made("person: 548 1901$4datl"),
        made("person: 548 1901$b1980$4datl"),
    ]


def test_a_script_code_from_marc_needs_no_pairing_number():
    assert check(made("place: 451 $UGrek%%Αθήνα | 797 040031918"), CONTEXT) == []


def test_a_switch_takes_away_warnings_and_never_errors():
    faulty = made("person: 024 Q5879 | 024 viaf.org/viaf/24602065")
    lists = CodeLists(shipped_code_lists().every, lambda: ["standard-number-form"])
    assert [finding.severity for finding in check(faulty, Context())] == ["warning", "error"]
    assert [finding.severity for finding in check(faulty, Context(lists))] == ["error"]


def test_every_rule_that_warns_here_can_be_switched_off():
    warning = {rule for rule, severity in FAULTS if severity != "error"}
    assert warning <= {rule.name for rule in RULES if rule.warns}
