from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("authority", "0004_api_and_logins")]

    # Django adds this index for LIKE, which the primary key serves as well in collation "C".
    operations = [
        migrations.RunSQL(
            "DROP INDEX IF EXISTS authority_indexedword_word_f6317f50_like",
            "CREATE INDEX authority_indexedword_word_f6317f50_like"
            " ON authority_indexedword (word text_pattern_ops)",
        )
    ]
