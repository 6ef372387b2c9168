from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0018_request_subjects"),
    ]

    operations = [
        migrations.CreateModel(
            name="KnownSource",
            fields=[
                ("record_id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("fingerprint", models.UUIDField()),
                (
                    "digest",
                    models.BigIntegerField(help_text="The import digest that those bytes gave."),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["fingerprint"], name="source_fingerprint")],
            },
        ),
    ]
