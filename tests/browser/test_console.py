import pytest


@pytest.mark.parametrize("script", ["console.error('broken')", "setTimeout(() => broken())"])
def test_an_error_in_the_console_is_noted_for_the_end_of_the_test(desk, script):
    desk.page.evaluate(script)
    desk.page.evaluate("new Promise(done => setTimeout(done))")
    [error] = desk.errors
    assert "broken" in error
    desk.errors.clear()
