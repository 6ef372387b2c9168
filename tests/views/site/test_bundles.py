"""Pages get their styles and scripts in few files, which a browser may keep."""

from graphlib import CycleError

import pytest

from authority.bundles import BUNDLES, bundle, join_modules
from tests.helpers import Form


def test_the_form_needs_three_files_that_anyone_may_fetch_and_keep(cataloguer, browser_of, client):
    page = Form(browser_of(cataloguer), "/new/p/").page
    addresses = page.xpath("//script/@src | //link[@rel='stylesheet']/@href")
    assert len(addresses) == 3
    client.logout()
    for address in addresses:
        response = client.get(address)
        assert "immutable" in response["Cache-Control"]
        assert "Cookie" not in response.get("Vary", "")


@pytest.mark.parametrize("name", BUNDLES)
def test_an_address_from_before_an_upgrade_gets_the_new_text_and_is_not_kept(client, name):
    response = client.get(f"/bundles/old/{name}")
    assert (response.text, response["Cache-Control"]) == (bundle(name).text, "no-store")


def test_only_bundles_are_served(client, db):
    assert client.get("/bundles/old/settings.py").status_code == 404


def test_each_module_runs_once_and_after_its_imports():
    joined = join_modules(
        {
            "first": 'import { one } from "./shared.js";\n',
            "second": 'import * as all from "./shared.js";\n',
            "shared": "export const one = 1;\nconst hidden = 2;\n",
        }
    )
    assert joined.split("\n\n") == [
        "const $shared = (() => {\nconst one = 1;\nconst hidden = 2;\nreturn { one };\n})();",
        "const $first = (() => {\nconst { one } = $shared;\nreturn {  };\n})();",
        "const $second = (() => {\nconst all = $shared;\nreturn {  };\n})();\n",
    ]


@pytest.mark.parametrize(
    "statement", ["export let count = 0;", "export default 1;", 'import { a as b } from "./c.js";']
)
def test_a_statement_that_would_change_its_meaning_is_refused(statement):
    with pytest.raises(ValueError, match=r"odd\.js has a statement that cannot be joined"):
        join_modules({"odd": statement})


def test_modules_that_import_each_other_are_refused():
    with pytest.raises(CycleError):
        join_modules({"a": 'import * as b from "./b.js";', "b": 'import * as a from "./a.js";'})
