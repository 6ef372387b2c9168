"""The four old records of EH-A-02, in both notations."""

import re

import pytest

from tests.helpers import Form

ALSFELD = ["110 Regionalmuseum Alsfeld", "551 !Alsfeld$4orta"]
OLD = [
    ("150 Regionalmuseum <Alsfeld>", ALSFELD),
    ("800 |c|Alsfeld\n801 |x|Regionalmuseum", ALSFELD),
    ("800 |c|Alsfeld\n801 |x|Regionalmuseum Alsfeld", ALSFELD),
    (
        "800 |s|Obi\n815 saz\n830 |g|Japan / Obi\n850 |s|Gürtel",
        ["008 saz", "150 Obi", "550 !Gürtel$4obin", "551 !Japan$4geoa"],
    ),
    (
        (
            "800 |g|Ruhr-Sieg-\nStrecke\n815 giw\n830 |g|Lennetalbahn\n830 |g|Hagen"
            " /\nEisenbahnlinie /\nSiegen\n830 |s|Eisenbahnlinie / Siegen / Hagen\n830 |g|Siegen /"
            " Eisenbahnlinie / Hagen\n850 |s|Eisenbahnlinie"
        ),
        [
            "008 giw",
            "151 Ruhr-Sieg-Strecke",
            "451 Lennetalbahn",
            "451 Eisenbahnlinie Hagen-Siegen",
            "451 Eisenbahnlinie Siegen-Hagen",
            "550 !Eisenbahnlinie$4obin",
            "551 !Hagen$4punk",
            "551 !Siegen$4punk",
        ],
    ),
    (
        (
            "800 |s|Rolex Daytona\n815 sip\n830 |k|Montres Rolex SA / Rolex Daytona\n830 |s|Rolex"
            " Cosmograph Daytona\n850 |s|Armband-\nchronograph"
        ),
        [
            "008 sip",
            "150 Rolex Daytona",
            "450 Rolex Cosmograph Daytona",
            "510 !Montres Rolex SA$4hers",
            "550 !Armbandchronograph$4obin",
        ],
    ),
]


def in_aleph(text):
    text = re.sub(r"\|(.)\|", r"$\1 ", text.replace("|x|", "|a|"))
    return text.replace("815 ", "068z $a ").replace("150 ", "800 $a ")


def draft(web, text):
    form = Form(web, web.post("/old-record/", {"text": text}).url)
    lines = re.sub(r"![^!]+!", "!", form.then(mode="pica3").text).splitlines()
    return [line for line in lines if line[:3] not in ("005", "011", "040")]


@pytest.mark.parametrize("notation", [str, in_aleph])
@pytest.mark.parametrize(("text", "expected"), OLD)
def test_gives_the_draft_that_the_guide_shows(web, examples, notation, text, expected):
    assert draft(web, notation(text)) == expected


def test_keeps_what_it_cannot_place_and_links_nothing_that_is_not_here(web):
    assert draft(web, "800 |s|Obi\n808 |a|Meyer\n850 |s|Gürtel\n860 |s|Gürtel\n899 Rest") == [
        "150 Obi",
        "550 Gürtel$4obin",
        "550 Gürtel$4vbal",
        "667 899 Rest",
        "670 Meyer",
    ]


@pytest.mark.parametrize("text", ["Obi", "830 |s|Obi", "800 |s|"])
def test_text_without_a_heading_stays_in_the_form(web, text):
    form = web.post("/old-record/", {"text": text}).context["form"]
    assert (form["text"].value(), len(form.errors["text"])) == (text, 1)
