import pytest

from authority.gnd.formats.pica.pica3 import parse_pica3_line, pica3_line
from authority.gnd.scripts import mixed_words, with_script, without_lookalikes


@pytest.mark.parametrize(
    ("name", "origins", "block"),
    [
        ("Лауэ, Макс", [], "$T01$UCyrl$Lrus%%"),
        ("Українка, Леся", [], "$T01$UCyrl$Lukr%%"),
        ("Вазов, Иван", [], "$T01$UCyrl%%"),
        ("Вазов, Иван", ["bul", "ger"], "$T01$UCyrl$Lbul%%"),
        ("Καβάφης, Κωνσταντίνος", [], "$T01$UGrek%%"),
        ("לסינג, גוטהולד", [], "$T01$UHebr%%"),
        ("ゲーテ, ヨハン", [], "$T01$UJpan%%"),
        ("실러, 프리드리히", [], "$T01$UKore%%"),
        ("杨, 立新", [], "$T01$UHans%%"),
        ("小林, 哲夫", ["XB-JP"], "$T01$UJpan%%"),
        ("王, 力", ["XB-CN"], "$T01$UHans%%"),
        ("王, 力", [], ""),
        ("Dvořák, Antonín", [], ""),
        ("Ḥāfiẓ, Šams-ʿAlī", [], ""),
    ],
)
def test_the_codes_follow_from_the_letters_and_stand_first(name, origins, block):
    field = with_script(parse_pica3_line(f"400 {name}"), origins)
    assert pica3_line(field) == f"400 {block}{name}"


def test_codes_that_were_typed_stay_and_move_to_the_front():
    field = with_script(parse_pica3_line("400 Лауэ, Макс$Lbul$vQuelle$UCyrl"))
    assert pica3_line(field) == "400 $T01$UCyrl$Lbul%%Лауэ, Макс$vQuelle"


@pytest.mark.parametrize(
    "text", ["β-Carotin", "TNFα", "NF-κB", "αβ-T-Zelle", "π", "NHK放送", "Петр I"]
)
def test_symbols_and_whole_words_of_another_script_are_no_mixture(text):
    assert mixed_words(text) == []


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("Must\u0435r", "Muster"),
        ("Muster, \u0415.", "Muster, E."),
        ("\u039fper", "Oper"),
        ("Муc\u0442ер", "Мустер"),
        ("Mustжr", "Mustжr"),
    ],
)
def test_a_lookalike_is_found_and_replaced(text, mended):
    assert len(mixed_words(text)) == 1
    assert without_lookalikes(text) == mended
