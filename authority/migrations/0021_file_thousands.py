from django.db import migrations

from authority.db.rebuilds import schedule_rebuild


class Migration(migrations.Migration):
    dependencies = [("authority", "0020_list_names_without_tags")]

    operations = [schedule_rebuild("names"), schedule_rebuild("terms")]
