import uuid

import django.contrib.auth.validators
import django.contrib.postgres.fields
import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import authority.models.codes
import authority.models.users


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        migrations.CreateModel(
            name="RelationCode",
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
                (
                    "types",
                    models.CharField(blank=True, max_length=6, verbose_name="allowed record types"),
                ),
                (
                    "tolerated_types",
                    models.CharField(
                        blank=True, max_length=6, verbose_name="tolerated record types"
                    ),
                ),
                (
                    "binding",
                    models.BooleanField(
                        default=True,
                        help_text="Off for a code whose status or types are only inferred: misuse then warns and does not refuse.",
                        verbose_name="binding",
                    ),
                ),
                (
                    "tag",
                    models.CharField(
                        choices=authority.models.codes.relation_tags,
                        max_length=3,
                        verbose_name="field",
                    ),
                ),
                (
                    "entity_codes",
                    models.CharField(
                        blank=True,
                        help_text="Separated by blanks; empty for all.",
                        max_length=255,
                        verbose_name="only with entity codes",
                    ),
                ),
                (
                    "successors",
                    models.CharField(
                        blank=True,
                        help_text="The codes to use instead, separated by blanks.",
                        max_length=255,
                        verbose_name="successors",
                    ),
                ),
                (
                    "reciprocal",
                    models.CharField(
                        blank=True,
                        help_text="The code that the other record uses.",
                        max_length=16,
                        verbose_name="reciprocal",
                    ),
                ),
                (
                    "broader",
                    models.BooleanField(
                        default=False,
                        help_text="Relations with such codes may not form a cycle.",
                        verbose_name="broader term",
                    ),
                ),
                (
                    "marc_label",
                    models.CharField(
                        blank=True,
                        help_text="For $i; if empty, the German label.",
                        max_length=255,
                        verbose_name="label in MARC",
                    ),
                ),
                (
                    "ontology",
                    models.CharField(
                        blank=True,
                        help_text="For MARC's second $4. “place:gs” holds for the types g and s.",
                        max_length=255,
                        verbose_name="ontology property",
                    ),
                ),
            ],
            options={
                "verbose_name": "relation code ($4)",
                "verbose_name_plural": "relation codes ($4)",
                "constraints": [
                    models.UniqueConstraint(fields=("tag", "code"), name="relationcode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="EntityCode",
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
                (
                    "types",
                    models.CharField(blank=True, max_length=6, verbose_name="allowed record types"),
                ),
                (
                    "tolerated_types",
                    models.CharField(
                        blank=True, max_length=6, verbose_name="tolerated record types"
                    ),
                ),
                (
                    "binding",
                    models.BooleanField(
                        default=True,
                        help_text="Off for a code whose status or types are only inferred: misuse then warns and does not refuse.",
                        verbose_name="binding",
                    ),
                ),
                (
                    "requires",
                    models.CharField(blank=True, max_length=16, verbose_name="only together with"),
                ),
            ],
            options={
                "verbose_name": "entity code (008)",
                "verbose_name_plural": "entity codes (008)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="entitycode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="UsageCode",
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
                (
                    "blocks_deletion",
                    models.BooleanField(default=False, verbose_name="blocks deletion"),
                ),
            ],
            options={
                "verbose_name": "usage code (012)",
                "verbose_name_plural": "usage codes (012)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="usagecode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="Level",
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
                "verbose_name": "level (005)",
                "verbose_name_plural": "levels (005)",
                "constraints": [models.UniqueConstraint(fields=("code",), name="level_is_unique")],
            },
        ),
        migrations.CreateModel(
            name="ChangeCode",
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
                "verbose_name": "change code (010)",
                "verbose_name_plural": "change codes (010)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="changecode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="Subset",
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
                "verbose_name": "Teilbestand (011)",
                "verbose_name_plural": "Teilbestände (011)",
                "constraints": [models.UniqueConstraint(fields=("code",), name="subset_is_unique")],
            },
        ),
        migrations.CreateModel(
            name="CountryCode",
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
                "verbose_name": "country code (043)",
                "verbose_name_plural": "country codes (043)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="countrycode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="SubjectCategory",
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
                "verbose_name": "subject category (065)",
                "verbose_name_plural": "subject categories (065)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="subjectcategory_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="Gender",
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
                "verbose_name": "gender code (375)",
                "verbose_name_plural": "gender codes (375)",
                "constraints": [models.UniqueConstraint(fields=("code",), name="gender_is_unique")],
            },
        ),
        migrations.CreateModel(
            name="LanguageCode",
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
                "verbose_name": "language code (377)",
                "verbose_name_plural": "language codes (377)",
                "constraints": [
                    models.UniqueConstraint(fields=("code",), name="languagecode_is_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="ShippedCode",
            fields=[
                (
                    "key",
                    models.CharField(
                        db_collation="C", max_length=64, primary_key=True, serialize=False
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AuthorityRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "gnd_id",
                    models.CharField(
                        blank=True, db_collation="C", max_length=64, verbose_name="GND number"
                    ),
                ),
                (
                    "idn",
                    models.CharField(
                        blank=True, db_collation="C", max_length=64, verbose_name="IDN"
                    ),
                ),
                (
                    "local_id",
                    models.CharField(
                        blank=True, db_collation="C", max_length=64, verbose_name="local identifier"
                    ),
                ),
                ("type", models.CharField(max_length=1, verbose_name="type")),
                ("change_code", models.TextField(blank=True, verbose_name="change code")),
                ("heading", models.TextField(blank=True, verbose_name="preferred name")),
                ("citation", models.TextField(help_text="The record as a link to it.")),
                ("fields", models.TextField()),
                ("version", models.PositiveIntegerField(db_default=1, verbose_name="version")),
                (
                    "changed_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        verbose_name="changed at",
                    ),
                ),
                ("edited_here", models.BooleanField(db_default=False, verbose_name="edited here")),
                ("is_example", models.BooleanField(db_default=False, verbose_name="example")),
                (
                    "import_stamp",
                    models.CharField(
                        blank=True, help_text="Field 002 as it was imported last.", max_length=16
                    ),
                ),
                (
                    "import_digests",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(),
                        default=list,
                        help_text="Of the imports with that stamp, such as its MARC and its PICA+; the last is the current one.",
                        size=None,
                    ),
                ),
            ],
            options={
                "verbose_name": "authority record",
                "verbose_name_plural": "authority records",
                "indexes": [
                    models.Index(
                        condition=models.Q(("edited_here", True)),
                        fields=["-changed_at"],
                        name="record_edited_here",
                    ),
                    models.Index(
                        condition=models.Q(("is_example", True)),
                        fields=["id"],
                        name="record_is_example",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("gnd_id", ""), _negated=True),
                        fields=("gnd_id",),
                        name="record_gnd_id_is_unique",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("idn", ""), _negated=True),
                        fields=("idn",),
                        name="record_idn_is_unique",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("local_id", ""), _negated=True),
                        fields=("local_id",),
                        name="record_local_id_is_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("gnd_id", ""), ("idn", ""), ("local_id", ""), _negated=True
                        ),
                        name="record_has_a_number",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("type__in", ["p", "b", "f", "u", "g", "s", "n"])),
                        name="record_type_is_known",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="FormerNumber",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "record",
                        "number",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="former_numbers",
                        to="authority.authorityrecord",
                    ),
                ),
                ("number", models.CharField(db_collation="C", max_length=64)),
            ],
            options={
                "indexes": [models.Index(fields=["number"], name="former_number")],
            },
        ),
        migrations.CreateModel(
            name="PendingIndex",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("statement", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="HeldUpdate",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="held_update",
                        serialize=False,
                        to="authority.authorityrecord",
                    ),
                ),
                ("fields", models.TextField()),
                ("digest", models.BigIntegerField()),
                ("stamp", models.CharField(blank=True, max_length=16)),
                ("held_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="HarvestMark",
            fields=[
                ("type", models.CharField(max_length=1, primary_key=True, serialize=False)),
                ("until", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Installation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "isil",
                    models.CharField(
                        help_text="New records name it in field 903.",
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z]{1,4}-[0-9A-Za-z/:-]{1,11}\\Z",
                                "Enter an ISIL such as DE-101.",
                            )
                        ],
                        verbose_name="ISIL of the institution",
                    ),
                ),
                ("setup_token", models.CharField(blank=True, editable=False, max_length=64)),
            ],
            options={
                "verbose_name": "settings",
                "verbose_name_plural": "settings",
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("id", 1)), name="installation_is_single"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="IndexedName",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "record",
                        "position",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="names",
                        to="authority.authorityrecord",
                    ),
                ),
                ("position", models.SmallIntegerField()),
                ("rank", models.SmallIntegerField()),
                ("type", models.CharField(db_collation="C", max_length=1)),
                ("key", models.TextField(db_collation="C")),
                ("filing", models.TextField(db_collation="C")),
                ("text", models.TextField()),
                ("facets", models.TextField(db_collation="C")),
                ("words", django.contrib.postgres.search.SearchVectorField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["type", "rank", "key"], name="name_by_rank"),
                    models.Index(fields=["type", "filing"], name="name_register"),
                    django.contrib.postgres.indexes.GinIndex(
                        fastupdate=False, fields=["words"], name="name_words"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="IndexedWord",
            fields=[
                ("word", models.TextField(db_collation="C", primary_key=True, serialize=False)),
            ],
        ),
        migrations.CreateModel(
            name="Relation",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "record",
                        "position",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="relations",
                        to="authority.authorityrecord",
                    ),
                ),
                ("position", models.SmallIntegerField()),
                ("tag", models.CharField(db_collation="C", max_length=3)),
                ("code", models.CharField(blank=True, db_collation="C", max_length=16)),
                (
                    "target",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="incoming",
                        to="authority.authorityrecord",
                    ),
                ),
                ("number", models.CharField(blank=True, db_collation="C", max_length=64)),
                ("name", models.TextField(blank=True)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("target__isnull", False)),
                        fields=["target", "tag", "code", "record"],
                        name="relation_incoming",
                    ),
                    models.Index(
                        condition=models.Q(
                            ("target", None), models.Q(("number", ""), _negated=True)
                        ),
                        fields=["number"],
                        name="relation_waiting",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("target", None),
                            models.Q(("number", ""), _negated=True),
                            _connector="OR",
                        ),
                        name="relation_target_has_a_number",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                (
                    "is_superuser",
                    models.BooleanField(
                        default=False,
                        help_text="Designates that this user has all permissions without explicitly assigning them.",
                        verbose_name="superuser status",
                    ),
                ),
                (
                    "username",
                    models.CharField(
                        error_messages={"unique": "A user with that username already exists."},
                        help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="username",
                    ),
                ),
                (
                    "first_name",
                    models.CharField(blank=True, max_length=150, verbose_name="first name"),
                ),
                (
                    "last_name",
                    models.CharField(blank=True, max_length=150, verbose_name="last name"),
                ),
                (
                    "email",
                    models.EmailField(blank=True, max_length=254, verbose_name="email address"),
                ),
                (
                    "is_staff",
                    models.BooleanField(
                        default=False,
                        help_text="Designates whether the user can log into this admin site.",
                        verbose_name="staff status",
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                        verbose_name="active",
                    ),
                ),
                (
                    "date_joined",
                    models.DateTimeField(
                        default=django.utils.timezone.now, verbose_name="date joined"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("reader", "Reader"),
                            ("cataloguer", "Cataloguer"),
                            ("admin", "Admin"),
                        ],
                        default="reader",
                        help_text="Readers search and read. Cataloguers also edit. Admins also manage users and code lists.",
                        max_length=16,
                        verbose_name="role",
                    ),
                ),
                (
                    "notation",
                    models.CharField(
                        blank=True, editable=False, max_length=16, verbose_name="preferred notation"
                    ),
                ),
                (
                    "groups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.group",
                        verbose_name="groups",
                    ),
                ),
                (
                    "user_permissions",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Specific permissions for this user.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.permission",
                        verbose_name="user permissions",
                    ),
                ),
            ],
            options={
                "verbose_name": "user",
                "verbose_name_plural": "users",
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("role__in", ["reader", "cataloguer", "admin"])),
                        name="user_role_is_known",
                    )
                ],
            },
            managers=[
                ("objects", authority.models.users.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name="ParkedForm",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("path", models.TextField()),
                ("data", models.TextField(help_text="The form's values, URL-encoded.")),
                ("row", models.TextField()),
                ("parked_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="revisions",
                        to="authority.authorityrecord",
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
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("earlier_fields", models.TextField(blank=True)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("record", "version"), name="revision_once_per_version"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("name", models.TextField()),
                ("content", models.BinaryField()),
                ("uploaded_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
    ]
