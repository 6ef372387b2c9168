import django.db.models.deletion
from django.db import migrations, models

# A datestamp without a record was that of a removed example.
DROP_DATESTAMPS_OF_EXAMPLES = (
    "DELETE FROM authority_datestamp WHERE record_id IS NULL",
    """
    DELETE FROM authority_datestamp WHERE record_id IN (
        SELECT id FROM authority_authorityrecord WHERE is_example
        UNION ALL
        SELECT id FROM authority_standing JOIN authority_authorityrecord ON id = record_id
        WHERE began_as_example AND local_id = ''
    )
    """,
)


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0016_datestamps"),
    ]

    operations = [
        migrations.RunSQL(DROP_DATESTAMPS_OF_EXAMPLES, migrations.RunSQL.noop),
        migrations.RemoveIndex(model_name="datestamp", name="datestamp_of_removed"),
        migrations.AlterField(
            model_name="datestamp",
            name="record",
            field=models.OneToOneField(
                db_constraint=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="datestamp",
                to="authority.authorityrecord",
            ),
        ),
    ]
