import django.db.models.deletion
from django.db import migrations, models

from authority.db.rebuilds import schedule_rebuild


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0015_value_lists_and_rule_switches"),
    ]

    operations = [
        migrations.AddField(
            model_name="installation",
            name="address",
            field=models.URLField(
                blank=True,
                db_default="",
                default="",
                help_text="Such as https://gnd.example.org. In linked data, the address of a record without a GND number begins with it.",
                verbose_name="Address of this installation",
            ),
        ),
        migrations.AddField(
            model_name="installation",
            name="contact_email",
            field=models.EmailField(
                blank=True,
                db_default="",
                default="",
                help_text="OAI-PMH names this e-mail address to everyone who may use the API.",
                max_length=254,
                verbose_name="Contact for harvesters",
            ),
        ),
        migrations.CreateModel(
            name="Datestamp",
            fields=[
                ("at", models.DateTimeField(primary_key=True, serialize=False)),
                (
                    "number",
                    models.TextField(
                        db_collation="C", help_text="The one that the record had first."
                    ),
                ),
                (
                    "type",
                    models.CharField(
                        db_collation="C", help_text="A bare name counts as p.", max_length=1
                    ),
                ),
                (
                    "is_touched",
                    models.BooleanField(
                        help_text="The record was made or changed here, at any time."
                    ),
                ),
                (
                    "record",
                    models.OneToOneField(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="datestamp",
                        to="authority.authorityrecord",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["type", "at"], name="datestamp_by_type"),
                    models.Index(
                        condition=models.Q(("is_touched", True)),
                        fields=["at"],
                        name="datestamp_is_touched",
                    ),
                    models.Index(
                        condition=models.Q(("record", None)),
                        fields=["number"],
                        name="datestamp_of_removed",
                    ),
                ],
            },
        ),
        schedule_rebuild("datestamps"),
    ]
