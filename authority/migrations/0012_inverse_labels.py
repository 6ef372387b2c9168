from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0011_record_templates"),
    ]

    operations = [
        migrations.AddField(
            model_name="relationcode",
            name="inverse_de",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="What the linked record's page says, such as “Geburtsort von”.",
                max_length=255,
                verbose_name="German inverse label",
            ),
        ),
        migrations.AddField(
            model_name="relationcode",
            name="inverse_en",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                max_length=255,
                verbose_name="English inverse label",
            ),
        ),
    ]
