from authority.actions.site.preferences import choose_labels, choose_notation
from authority.models import User


def test_a_choice_is_written_once_and_undoes_no_change_of_rights(
    cataloguer, django_assert_num_queries
):
    User.objects.update(level="5")
    shows_tags = not cataloguer.shows_tags
    for expected_queries in (2, 0):
        with django_assert_num_queries(expected_queries):
            choose_notation("aleph", by=cataloguer)
            choose_labels(shows_tags=shows_tags, by=cataloguer)
    user = User.objects.get()
    assert (user.notation, user.shows_tags, user.level) == ("aleph", shows_tags, "5")
