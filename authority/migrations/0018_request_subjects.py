from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0017_unserved_examples"),
    ]

    operations = [
        migrations.AlterField(
            model_name="correctionrequest",
            name="subject",
            field=models.CharField(
                choices=[
                    ("005", "Correct the record"),
                    ("150", "Change the term"),
                    ("010", "Redirect, split or delete it"),
                ],
                max_length=3,
            ),
        ),
    ]
