import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("authority", "0019_known_sources"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="capturemethod",
            options={
                "verbose_name": "method of capture",
                "verbose_name_plural": "methods of capture",
            },
        ),
        migrations.AlterModelOptions(
            name="changecode",
            options={"verbose_name": "change code", "verbose_name_plural": "change codes"},
        ),
        migrations.AlterModelOptions(
            name="contenttypecode",
            options={"verbose_name": "content type", "verbose_name_plural": "content types"},
        ),
        migrations.AlterModelOptions(
            name="convention",
            options={
                "verbose_name": "set of cataloguing rules",
                "verbose_name_plural": "cataloguing rules",
            },
        ),
        migrations.AlterModelOptions(
            name="countrycode",
            options={"verbose_name": "country code", "verbose_name_plural": "country codes"},
        ),
        migrations.AlterModelOptions(
            name="entitycode",
            options={"verbose_name": "entity code", "verbose_name_plural": "entity codes"},
        ),
        migrations.AlterModelOptions(
            name="gender",
            options={"verbose_name": "gender code", "verbose_name_plural": "gender codes"},
        ),
        migrations.AlterModelOptions(
            name="headingsource",
            options={
                "verbose_name": "source of a heading",
                "verbose_name_plural": "sources of headings",
            },
        ),
        migrations.AlterModelOptions(
            name="indexingprocess",
            options={
                "verbose_name": "indexing process",
                "verbose_name_plural": "indexing processes",
            },
        ),
        migrations.AlterModelOptions(
            name="languagecode",
            options={"verbose_name": "language code", "verbose_name_plural": "language codes"},
        ),
        migrations.AlterModelOptions(
            name="level",
            options={"verbose_name": "level", "verbose_name_plural": "levels"},
        ),
        migrations.AlterModelOptions(
            name="numbersystem",
            options={
                "verbose_name": "system of standard numbers",
                "verbose_name_plural": "systems of standard numbers",
            },
        ),
        migrations.AlterModelOptions(
            name="relationcode",
            options={"verbose_name": "relation code", "verbose_name_plural": "relation codes"},
        ),
        migrations.AlterModelOptions(
            name="scriptcode",
            options={"verbose_name": "script code", "verbose_name_plural": "script codes"},
        ),
        migrations.AlterModelOptions(
            name="subjectcategory",
            options={
                "verbose_name": "subject category",
                "verbose_name_plural": "subject categories",
            },
        ),
        migrations.AlterModelOptions(
            name="subset",
            options={"verbose_name": "Teilbestand", "verbose_name_plural": "Teilbestände"},
        ),
        migrations.AlterModelOptions(
            name="usagecode",
            options={"verbose_name": "usage code", "verbose_name_plural": "usage codes"},
        ),
        migrations.AlterField(
            model_name="concordanceentry",
            name="scheme",
            field=models.CharField(
                choices=[("stw", "STW"), ("thesoz", "TheSoz"), ("kasw", "Legacy terms")],
                max_length=8,
            ),
        ),
        migrations.AlterField(
            model_name="installation",
            name="isil",
            field=models.CharField(
                help_text="New records name it as their creator.",
                max_length=16,
                validators=[
                    django.core.validators.RegexValidator(
                        "\\A[A-Za-z]{1,4}-[0-9A-Za-z/:-]{1,11}\\Z", "Enter an ISIL such as DE-101."
                    )
                ],
                verbose_name="ISIL of the institution",
            ),
        ),
        migrations.AlterField(
            model_name="installation",
            name="responsible_isil",
            field=models.CharField(
                blank=True,
                help_text="Your network's GND office, which new records name as responsible. If this is empty, they name the institution.",
                max_length=16,
                validators=[
                    django.core.validators.RegexValidator(
                        "\\A[A-Za-z]{1,4}-[0-9A-Za-z/:-]{1,11}\\Z", "Enter an ISIL such as DE-101."
                    )
                ],
                verbose_name="ISIL of the editorial office",
            ),
        ),
        migrations.AlterField(
            model_name="plainlabel",
            name="code",
            field=models.CharField(
                blank=True,
                help_text="A code of this field, such as a relation or a kind. Empty for the field as a whole.",
                max_length=16,
                verbose_name="code",
            ),
        ),
        migrations.AlterField(
            model_name="plainlabel",
            name="synonyms",
            field=models.TextField(
                blank=True,
                help_text="Words that find the row under “Add a field”, or the code in its list, with commas.",
                verbose_name="synonyms",
            ),
        ),
    ]
