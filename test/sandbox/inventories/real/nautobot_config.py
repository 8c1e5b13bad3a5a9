import os

from nautobot.core.settings import *


class NoMigrations(dict):
    """Its migrations are slow, and the tables can be made straight from the models."""

    def __contains__(self, app):
        return True

    def __getitem__(self, app):
        return None


MIGRATION_MODULES = NoMigrations()
ALLOWED_HOSTS = ["127.0.0.1"]
SECRET_KEY = "k" * 50
DATABASES["default"].update(
    NAME="postgres", USER="postgres", HOST="127.0.0.1", PORT=os.environ["DATABASE_PORT"]
)

# So that it dials nothing.
INSTALLATION_METRICS_ENABLED = False
RELEASE_CHECK_URL = ""
