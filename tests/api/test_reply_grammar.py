"""The grammar that stands in for the protocols' schemas finds what they would."""

import pytest
from lxml import etree

from tests.api.reply_grammar import departures

REPLY = """<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
<responseDate>2026-01-02T03:04:05Z</responseDate><request verb="GetRecord">a</request>
<GetRecord><record><header><identifier>b</identifier><datestamp>2026-01-02</datestamp></header>
<metadata><record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nz  a2200000nc 4500</leader>
<datafield tag="150" ind1=" " ind2=" "><subfield code="a">Oper</subfield></datafield>
</record></metadata></record></GetRecord></OAI-PMH>"""


def test_a_sound_reply_fits():
    assert departures(etree.fromstring(REPLY)) == []


@pytest.mark.parametrize(
    ("right", "wrong", "departure"),
    [
        ("<identifier>b</identifier>", "", "header has the children '<datestamp>'"),
        ("03:04:05Z", "03:04", "responseDate has the text '2026-01-02T03:04'"),
        ('verb="GetRecord"', 'verb="Get"', "request has the verb 'Get'"),
        ("<header>", '<header id="1">', "header has the id '1'"),
        (' ind2=" "', "", "datafield has the ind2 ''"),
        (' xmlns="http://www.loc.gov/MARC21/slim"', "", "metadata has the children '<record>'"),
    ],
)
def test_a_fault_is_named(right, wrong, departure):
    assert departure in departures(etree.fromstring(REPLY.replace(right, wrong)))
