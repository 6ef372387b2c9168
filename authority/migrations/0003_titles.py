import django.contrib.postgres.fields
import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0002_editorial_work"),
    ]

    operations = [
        migrations.CreateModel(
            name="BundleMember",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_culturegraph", models.BooleanField()),
                ("bundle", models.TextField()),
                ("title_number", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="ConcordanceEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "scheme",
                    models.CharField(
                        choices=[
                            ("stw", "STW"),
                            ("thesoz", "TheSoz"),
                            ("kasw", "Legacy terms in 5530"),
                        ],
                        max_length=8,
                    ),
                ),
                ("term", models.TextField()),
                ("gnd_id", models.TextField()),
                ("match", models.CharField(max_length=8)),
            ],
        ),
        migrations.AddField(
            model_name="user",
            name="fills_headings",
            field=models.BooleanField(
                default=False,
                help_text="Includes seeing it. Admins may do both.",
                verbose_name="may fill field 5550",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="sees_headings",
            field=models.BooleanField(default=False, verbose_name="may see field 5550"),
        ),
        migrations.CreateModel(
            name="CaptureMethod",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[0-9A-Za-z][0-9A-Za-z.-]*\\Z",
                                "Use letters, digits, dots and hyphens.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("label_de", models.CharField(max_length=255, verbose_name="German label")),
                (
                    "label_en",
                    models.CharField(blank=True, max_length=255, verbose_name="English label"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "active"),
                            ("retired", "retired"),
                            ("migration-only", "from the migration only"),
                        ],
                        default="active",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "method of capture (5550 $E)",
                "verbose_name_plural": "methods of capture (5550 $E)",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="capturemethod_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="DdcGroup",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[0-9A-Za-z][0-9A-Za-z.-]*\\Z",
                                "Use letters, digits, dots and hyphens.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("label_de", models.CharField(max_length=255, verbose_name="German label")),
                (
                    "label_en",
                    models.CharField(blank=True, max_length=255, verbose_name="English label"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "active"),
                            ("retired", "retired"),
                            ("migration-only", "from the migration only"),
                        ],
                        default="active",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "subject group for headings from the DDC",
                "verbose_name_plural": "subject groups for headings from the DDC",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="ddcgroup_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="HeadingSource",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[0-9A-Za-z][0-9A-Za-z.-]*\\Z",
                                "Use letters, digits, dots and hyphens.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("label_de", models.CharField(max_length=255, verbose_name="German label")),
                (
                    "label_en",
                    models.CharField(blank=True, max_length=255, verbose_name="English label"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "active"),
                            ("retired", "retired"),
                            ("migration-only", "from the migration only"),
                        ],
                        default="active",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "source of a heading (5550 $b)",
                "verbose_name_plural": "sources of headings (5550 $b)",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="headingsource_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="IndexingProcess",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[0-9A-Za-z][0-9A-Za-z.-]*\\Z",
                                "Use letters, digits, dots and hyphens.",
                            )
                        ],
                        verbose_name="code",
                    ),
                ),
                ("label_de", models.CharField(max_length=255, verbose_name="German label")),
                (
                    "label_en",
                    models.CharField(blank=True, max_length=255, verbose_name="English label"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "active"),
                            ("retired", "retired"),
                            ("migration-only", "from the migration only"),
                        ],
                        default="active",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "indexing process (5550 $H)",
                "verbose_name_plural": "indexing processes (5550 $H)",
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="indexingprocess_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="TitleRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.TextField(db_collation="C", unique=True)),
                ("urn", models.TextField(blank=True, db_collation="C")),
                ("heading", models.TextField(blank=True)),
                ("words", django.contrib.postgres.search.SearchVectorField()),
                ("fields", models.TextField()),
                ("carried", models.TextField()),
                (
                    "declined",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        db_default=[],
                        help_text="Headings that a person removed, and that no process adds again.",
                        size=None,
                    ),
                ),
                ("version", models.PositiveIntegerField(db_default=1)),
                (
                    "changed_at",
                    models.DateTimeField(db_default=django.db.models.functions.datetime.Now()),
                ),
                ("edited_here", models.BooleanField(db_default=False)),
                ("import_stamp", models.CharField(blank=True, max_length=16)),
                (
                    "import_digests",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), default=list, size=None
                    ),
                ),
            ],
            options={
                "indexes": [
                    django.contrib.postgres.indexes.GinIndex(fields=["words"], name="title_words"),
                    models.Index(
                        condition=models.Q(("urn", ""), _negated=True),
                        fields=["urn"],
                        name="title_urn",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TitleHeading",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "title",
                        "position",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("position", models.SmallIntegerField()),
                (
                    "keys",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), size=None
                    ),
                ),
                (
                    "title",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="headings",
                        to="authority.titlerecord",
                    ),
                ),
            ],
            options={
                "indexes": [
                    django.contrib.postgres.indexes.GinIndex(fields=["keys"], name="heading_keys")
                ],
            },
        ),
        migrations.CreateModel(
            name="TitleRevision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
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
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("earlier_fields", models.TextField(blank=True)),
                (
                    "earlier_carried",
                    models.TextField(blank=True, help_text="Only where an import replaced it."),
                ),
                (
                    "batch",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="title_revisions",
                        to="authority.batch",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="revisions",
                        to="authority.titlerecord",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("record", "version"), name="title_revision_once_per_version"
                    )
                ],
            },
        ),
    ]
