import django.contrib.postgres.indexes
import django.contrib.postgres.search
import django.db.models.deletion
from django.db import migrations, models

from authority.db.rebuilds import schedule_rebuild


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0013_similar_names"),
    ]

    operations = [
        migrations.CreateModel(
            name="SearchTerms",
            fields=[
                (
                    "record",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="search_terms",
                        serialize=False,
                        to="authority.authorityrecord",
                    ),
                ),
                ("year", models.SmallIntegerField(null=True)),
                ("filing", models.TextField(db_collation="C")),
                ("terms", django.contrib.postgres.search.SearchVectorField()),
            ],
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(
                condition=models.Q(("kind", "imported"), _negated=True),
                fields=["at"],
                name="revision_made_here",
            ),
        ),
        migrations.AddIndex(
            model_name="searchterms",
            index=models.Index(fields=["filing", "record"], name="search_terms_by_name"),
        ),
        migrations.AddIndex(
            model_name="searchterms",
            index=django.contrib.postgres.indexes.GinIndex(fields=["terms"], name="search_terms"),
        ),
        schedule_rebuild("terms"),
    ]
