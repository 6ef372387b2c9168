"""Other seeds and longer runs: GNDWEB_SEEDS=100-199 GNDWEB_STEPS=200 ./run test tests/sequences"""

import os
from collections import Counter
from contextlib import nullcontext
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from authority.actions.editing.saving import RefusedError
from authority.actions.guards import NotPossibleError

from . import invariants
from .steps import WEIGHTS, Done
from .world import World

FIRST_SEED, LAST_SEED = map(int, os.environ.get("GNDWEB_SEEDS", "1-2").split("-"))
STEPS = int(os.environ.get("GNDWEB_STEPS", "80"))


def take_step(world, step, user):
    """A refusal must leave nothing behind, so the invariants are checked after it too."""
    world.log.append(f"{step.__name__} by {user}")
    try:
        with transaction.atomic() if step.__name__ == "clean_up" else nullcontext():
            return step(world, user)
    except (NotPossibleError, RefusedError, PermissionDenied) as refusal:
        world.log.append(f"  refused: {refusal}")
        return None


@pytest.mark.parametrize("seed", range(FIRST_SEED, LAST_SEED + 1))
def test_the_invariants_hold_after_every_step(cataloguer, seed, monkeypatch):
    world, clock = World(seed), [timezone.localtime()]
    # Versions that are saved within one second have the same date, as in real work.
    monkeypatch.setattr(timezone, "localtime", lambda *_arguments: clock[0])
    succeeded = Counter()
    after = invariants.snapshot()
    try:
        for step in world.random.choices(list(WEIGHTS), list(WEIGHTS.values()), k=STEPS):
            clock[0] += timedelta(seconds=world.random.choice([0, 1, 1]))
            user, before = world.any_user(), after
            done = take_step(world, step, user)
            succeeded[step] += done is not None
            after = invariants.snapshot()
            invariants.no_edit_is_gone(world, done or Done(), before, after)
            invariants.every_edit_waits_or_was_delivered(world, after)
            invariants.a_number_names_one_live_record(world, after)
            invariants.no_link_has_changed_its_entity(world, after)
            invariants.rights_held(user, before, after)
            if [row.fields for row in before.values()] != [row.fields for row in after.values()]:
                invariants.derived_tables_equal_a_rebuild(after)
    finally:
        print("\n".join(world.log))
    assert succeeded.total() > STEPS / 3
