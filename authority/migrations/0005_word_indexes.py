from django.contrib.postgres.indexes import GinIndex
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("authority", "0004_api_and_logins")]

    operations = [
        # Django adds this index for LIKE, which the primary key serves as well in collation "C".
        migrations.RunSQL(
            "DROP INDEX IF EXISTS authority_indexedword_word_f6317f50_like",
            "CREATE INDEX authority_indexedword_word_f6317f50_like"
            " ON authority_indexedword (word text_pattern_ops)",
        ),
        migrations.AddIndex(
            model_name="indexedname",
            index=GinIndex(
                name="name_words_linked",
                fields=["words"],
                fastupdate=False,
                condition=models.Q(rank__gte=17, rank__lt=24),
            ),
        ),
        migrations.AddIndex(
            model_name="indexedname",
            index=GinIndex(
                name="name_words_much_linked",
                fields=["words"],
                fastupdate=False,
                condition=models.Q(rank__gte=24),
            ),
        ),
        migrations.AddIndex(
            model_name="indexedname",
            index=GinIndex(
                models.Func(
                    models.F("type"),
                    models.F("facets"),
                    template="string_to_array(rtrim(%(expressions)s), ' ')",
                    arg_joiner=" || ",
                ),
                name="name_facets",
                fastupdate=False,
            ),
        ),
    ]
