import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Batch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("merge", "Merge"), ("clean-up", "Clean-up")], max_length=16
                    ),
                ),
                (
                    "subject",
                    models.TextField(help_text="The names of the merged records, or the rule."),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "had_cycle",
                    models.BooleanField(
                        default=False, help_text="A merged record stood above itself before."
                    ),
                ),
                ("undone_at", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="CheckState",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("checked_up_to", models.BigIntegerField(default=0)),
                ("checked_against", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="CorrectionRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "subject",
                    models.CharField(
                        choices=[
                            ("005", "Correct the record"),
                            ("150", "Change the term in 150"),
                            ("010", "Redirect, split or delete it"),
                        ],
                        max_length=3,
                    ),
                ),
                ("text", models.TextField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("answer", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("size", models.PositiveIntegerField(help_text="The number of records.")),
                ("marcxml", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Fault",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("times", models.SmallIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="FaultKind",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("rule", models.CharField(max_length=40)),
                ("tag", models.TextField()),
                ("code", models.CharField(blank=True, max_length=16)),
                ("type", models.CharField(max_length=1)),
                ("total", models.IntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="PendingCheck",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="authority.authorityrecord",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="authorityrecord",
            name="delivered_version",
            field=models.PositiveIntegerField(db_default=0),
        ),
        migrations.AddField(
            model_name="user",
            name="level",
            field=models.CharField(
                choices=[("1", "1"), ("2", "2"), ("3", "3"), ("4", "4"), ("5", "5")],
                default="1",
                help_text="May correct records of this level or a lower one. Redirects and deletions need level 1.",
                max_length=1,
                verbose_name="cataloguing level",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="subsets",
            field=models.CharField(
                blank=True,
                help_text="Codes separated by blanks, such as “f s”; empty for all. Field 150 needs s.",
                max_length=100,
                verbose_name="Teilbestände",
            ),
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
                    ("generated", "headings generated"),
                ],
                max_length=16,
            ),
        ),
        migrations.AddIndex(
            model_name="authorityrecord",
            index=models.Index(
                condition=models.Q(
                    ("change_code", ""), ("delivered_version__gt", 0), ("gnd_id", "")
                ),
                fields=["id"],
                name="record_awaits_number",
            ),
        ),
        migrations.AddField(
            model_name="batch",
            name="by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="batch",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="revisions",
                to="authority.batch",
            ),
        ),
        migrations.AddField(
            model_name="correctionrequest",
            name="by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="correctionrequest",
            name="closed_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="correctionrequest",
            name="record",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="requests",
                to="authority.authorityrecord",
            ),
        ),
        migrations.AddField(
            model_name="delivery",
            name="by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="fault",
            name="record",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="faults",
                to="authority.authorityrecord",
            ),
        ),
        migrations.AddConstraint(
            model_name="faultkind",
            constraint=models.UniqueConstraint(
                fields=("rule", "tag", "code", "type"), name="fault_kind_is_unique"
            ),
        ),
        migrations.AddField(
            model_name="fault",
            name="kind",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                to="authority.faultkind",
            ),
        ),
        migrations.AddIndex(
            model_name="correctionrequest",
            index=models.Index(
                condition=models.Q(("closed_by", None)), fields=["at"], name="request_is_open"
            ),
        ),
        migrations.AddConstraint(
            model_name="fault",
            constraint=models.UniqueConstraint(fields=("kind", "record"), name="fault_is_unique"),
        ),
    ]
