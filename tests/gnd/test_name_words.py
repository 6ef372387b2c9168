import pytest

from authority.gnd.folding import search_key
from authority.gnd.name_words import Word, hidden_words, name_words
from authority.gnd.word_forms import is_one_slip_apart, spelling_key, stem_key


def test_a_word_keeps_what_the_signs_around_it_say():
    assert name_words("Böll, H. (Köln, Autor) Schr*") == [
        Word("boll", "", False, False),
        Word("h", ".", False, True),
        Word("koln", "", True, True),
        Word("autor", "", True, True),
        Word("schr", "*", False, True),
    ]


@pytest.mark.parametrize(
    ("text", "hidden"),
    [
        ("Galleria dell’Arte", ["dell", "arte", "dellarte"]),
        ("Sozial-Ökologie", ["sozialokologie"]),
        ("圖書館", ["图", "书", "馆"]),
        ("Haus - Hof", []),
    ],
)
def test_hidden_words(text, hidden):
    assert hidden_words(text, join_hyphens=True) == hidden


@pytest.mark.parametrize(
    ("key", "words"),
    [
        (spelling_key, "Meyer Maier Mayer"),
        (spelling_key, "Schmidt Schmitt Schmid"),
        (spelling_key, "Puschkin Pushkin Puškin"),
        (stem_key, "Kind Kinder Kindern"),
        (stem_key, "Centrum Zentren"),
    ],
)
def test_forms_of_a_word_share_a_key_that_another_word_lacks(key, words):
    keys = {key(search_key(word)) for word in words.split()}
    assert len(keys) == 1
    assert keys.isdisjoint(map(key, ["mauer", "schmuck", "kante"]))


def test_one_slip():
    near = ["wiemar", "weimr", "weimmar", "waimar", "eimar", "weimra"]
    assert all(is_one_slip_apart("weimar", word) for word in near)
    assert not any(is_one_slip_apart("weimar", word) for word in ("wiemra", "weim", "wismer"))
