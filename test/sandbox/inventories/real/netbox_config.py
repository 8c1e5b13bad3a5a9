import os

ALLOWED_HOSTS = ["127.0.0.1"]
SECRET_KEY = "k" * 50
API_TOKEN_PEPPERS = {1: "p" * 50}
PLUGINS = ["netbox_prometheus_sd"]
DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": "postgres",
        "USER": "postgres",
        "HOST": "127.0.0.1",
        "PORT": os.environ["DATABASE_PORT"],
    }
}
REDIS = {
    use: {"HOST": "127.0.0.1", "PORT": int(os.environ["REDIS_PORT"]), "DATABASE": number}
    for number, use in enumerate(["tasks", "caching"])
}

# So that it dials nothing.
ISOLATED_DEPLOYMENT = True
CENSUS_REPORTING_ENABLED = False
RELEASE_CHECK_URL = None
COPILOT_ENABLED = False
