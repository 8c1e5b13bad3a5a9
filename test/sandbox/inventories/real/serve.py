"""Usage: serve.py PRODUCT migrate|PORT. Serves the product, and routes under /control/ for tests."""

import importlib
import json
import sys
import traceback

product = importlib.import_module(f"{sys.argv[1]}_setup")
product.configure()

from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import transaction

application = get_wsgi_application()


def serve(environ, start_response):
    path = environ["PATH_INFO"]
    if not path.startswith("/control/"):
        return application(environ, start_response)
    body = json.loads(environ["wsgi.input"].read())
    try:
        with transaction.atomic():
            answer = getattr(product, path.removeprefix("/control/"))(**body)
        status = "200 OK"
    except Exception:
        status, answer = "500 Failed", traceback.format_exc()
    start_response(status, [("Content-Type", "text/plain")])
    return [(answer or "").encode()]


if sys.argv[2] == "migrate":
    product.migrate()
else:
    run("127.0.0.1", int(sys.argv[2]), serve, threading=True)
