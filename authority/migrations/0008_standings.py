import django.contrib.postgres.fields
import django.db.models.deletion
from django.db import migrations, models

# The state stays empty here. `derive_missing_standings` fills it in afterwards, from the history.
NOTE_TOUCHED_RECORDS = """
    INSERT INTO authority_standing (record_id, received, deliveries, began_as_example, state)
    SELECT id, '', '{}', false, '' FROM (
        SELECT id FROM authority_authorityrecord WHERE edited_here
        UNION SELECT record_id FROM authority_revision WHERE kind <> 'imported'
    ) AS touched;
    SET CONSTRAINTS ALL IMMEDIATE
"""
# An undo left no mark on a revision, but saved the record within moments of the batch's own mark.
REOPEN_PARTLY_UNDONE_BATCHES = """
    UPDATE authority_revision revision SET is_undone = true FROM authority_batch batch
    WHERE revision.batch_id = batch.id AND batch.kind = 'clean-up' AND EXISTS (
        SELECT FROM authority_revision undo
        WHERE undo.record_id = revision.record_id AND undo.kind = 'restored'
          AND undo.at BETWEEN batch.undone_at AND batch.undone_at + interval '5 minutes'
    );
    UPDATE authority_batch batch SET undone_at = NULL WHERE kind = 'clean-up' AND EXISTS (
        SELECT FROM authority_revision WHERE batch_id = batch.id AND NOT is_undone
    );
    SET CONSTRAINTS ALL IMMEDIATE
"""


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0007_rebuilds"),
    ]

    operations = [
        migrations.AddField(
            model_name="heldupdate",
            name="is_from_gnd",
            field=models.BooleanField(
                db_default=True,
                help_text="False for an export of ours that was changed in the file.",
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="is_undone",
            field=models.BooleanField(db_default=False, help_text="By the undoing of its batch."),
        ),
        migrations.AlterField(
            model_name="revision",
            name="kind",
            field=models.CharField(
                choices=[
                    ("created", "created"),
                    ("edited", "edited"),
                    ("imported", "imported"),
                    ("restored", "restored"),
                    ("merged", "merged"),
                    ("relinked", "links moved"),
                    ("numbered", "GND number given"),
                    ("joined", "joined with an update"),
                    ("generated", "headings generated"),
                ],
                max_length=16,
            ),
        ),
        migrations.AlterField(
            model_name="titlerevision",
            name="kind",
            field=models.CharField(
                choices=[
                    ("created", "created"),
                    ("edited", "edited"),
                    ("imported", "imported"),
                    ("restored", "restored"),
                    ("merged", "merged"),
                    ("relinked", "links moved"),
                    ("numbered", "GND number given"),
                    ("joined", "joined with an update"),
                    ("generated", "headings generated"),
                ],
                max_length=16,
            ),
        ),
        migrations.CreateModel(
            name="Standing",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="standing",
                        serialize=False,
                        to="authority.authorityrecord",
                    ),
                ),
                (
                    "received",
                    models.TextField(
                        blank=True,
                        help_text="The GND's version as last received; empty for a record made here.",
                    ),
                ),
                (
                    "deliveries",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        default=list,
                        help_text="The versions delivered since, oldest first.",
                        size=None,
                    ),
                ),
                (
                    "began_as_example",
                    models.BooleanField(
                        default=False,
                        help_text="The version received is an example, and not really the GND's.",
                    ),
                ),
                (
                    "withdrawn_numbers",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        db_default=[],
                        help_text="Entered by mistake, and corrected since.",
                        size=None,
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        help_text="Derived from these and our version. Empty until an upgrade has read the history.",
                        max_length=16,
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("withdrawn_numbers", []), _negated=True),
                        fields=["record"],
                        name="standing_has_withdrawn_numbers",
                    )
                ],
            },
        ),
        migrations.RunSQL(NOTE_TOUCHED_RECORDS, migrations.RunSQL.noop),
        migrations.RunSQL(REOPEN_PARTLY_UNDONE_BATCHES, migrations.RunSQL.noop),
    ]
