import os

from django.core.wsgi import get_wsgi_application

from meliorweb import data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "meliorweb.settings")
data_folder.make()

application = get_wsgi_application()
