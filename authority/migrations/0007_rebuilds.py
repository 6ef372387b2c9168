from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0006_user_shows_tags"),
    ]

    operations = [
        migrations.CreateModel(
            name="Rebuild",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=40, unique=True)),
                ("done_up_to", models.BigIntegerField()),
                ("last_id", models.BigIntegerField()),
            ],
        ),
    ]
