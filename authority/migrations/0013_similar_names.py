import django.db.models.deletion
from django.db import migrations, models

from authority.db.rebuilds import schedule_rebuild


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0012_inverse_labels"),
    ]

    operations = [
        migrations.CreateModel(
            name="WordKey",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "key", "word", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("key", models.TextField(db_collation="C")),
                ("word", models.TextField(db_collation="C")),
            ],
        ),
        migrations.AddField(
            model_name="indexedword",
            name="uses",
            field=models.IntegerField(db_default=0, help_text="About how many names have it."),
        ),
        migrations.CreateModel(
            name="OtherNumber",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "record",
                        "system",
                        "number",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("system", models.TextField(db_collation="C")),
                ("number", models.TextField(db_collation="C")),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="other_numbers",
                        to="authority.authorityrecord",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["number"], name="other_number")],
            },
        ),
        schedule_rebuild("names"),
    ]
