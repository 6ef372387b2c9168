import pytest

from authority.gnd.spelling import is_person_written_as, is_same_spelling


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("C#", "C++"),
        ("C", "C--"),
        (".NET", "NET"),
        ("Masse", "Maße"),
        ("Bar", "Bär"),
        ("Pot", "Poet"),
        ("Mueller", "Müller"),
        ("Rose", "Rosé"),
        ("Wach Stube", "Wachs Tube"),
        ("MAN", "Man"),
        ("Ott, Eva, 1900-", "Ott, Eva, -1900"),
        ("...", ","),
        ("Klasse 1-5", "Klasse 1,5"),
        ("Version 1.5", "Version 1 5"),
    ],
)
def test_tells_apart(one, other):
    assert not is_same_spelling(one, other)
    assert not is_same_spelling(other, one)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Weimar (Lahn)", "weimar <Lahn>"),
        ("Ba\u0308r", "Bär"),
        ("O’Neill", "O'Neill"),
        ("Notebook-Computer", " Notebook  Computer"),
        ("Ott, E.T.A., 1900–1950", "Ott, E. T. A. (1900-1950)"),
        ("Krieg (1914 – 1918)", "Krieg, 1914-1918"),
        ("SPD", "spd"),
        ("WEIMAR", "Weimar"),
        ("Ton\u00adart", "Tonart"),
    ],
)
def test_overlooks_case_blanks_and_punctuation(one, other):
    assert is_same_spelling(one, other)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("Goethe, Johann Wolfgang von", "Johann Wolfgang von Goethe", True),
        ("Paul, Thomas", "paul thomas", True),
        ("Paul, Thomas", "Thomas, Paul", False),
        ("Paul, Thomas (Maler)", "Thomas Paul (Maler)", True),
        ("Böll, Heinrich", "Heinrich Boll", False),
    ],
)
def test_a_person_may_be_written_forename_first(name, text, expected):
    assert is_person_written_as(name, text) is expected
