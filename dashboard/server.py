"""What ceqarg adds to Streamlit's server: its scripts, its address and a check of origins."""

import gc
import gzip
import importlib
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from .views.scene import scripts
from .widgets import visitors

#: The addresses with which a server listens on every network.
_EVERYWHERE = ("0.0.0.0", "::")
#: Pages from these hosts may connect, as Streamlit allows.
_THIS_MACHINE = ("localhost", "127.0.0.1", "0.0.0.0")
#: The WebSocket code for a connection that is refused on purpose.
_POLICY_VIOLATION = 1008
#: Number of new objects after which Python looks for garbage. At its default it would look several
#: times for each page, and keep for a full collection much that the page was about to drop.
_OBJECTS_PER_COLLECTION = 10_000


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """What goes on beside the pages, from the server's start to its end."""
    _load_pages()
    _announce()
    async with visitors.watched():
        yield


def _load_pages() -> None:
    """Import what the pages need before anyone waits for it, and hide it from the collector.

    A full collection halts all visitors, and would spend most of its time on these modules.
    """
    importlib.import_module(".frame", __package__)
    gc.freeze()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)


def _announce() -> None:
    """Print the address, and open it unless the server is headless."""
    host, port = st.get_option("server.address") or "0.0.0.0", st.get_option("server.port")
    shown = "localhost" if host in _EVERYWHERE else f"[{host}]" if ":" in host else host
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    base = st.get_option("server.baseUrlPath").strip("/")
    address = f"{scheme}://{shown}:{port}" + (f"/{base}/" if base else "")
    print(f"ceqarg is starting at {address} (Ctrl+C stops it).", flush=True)
    if host in _EVERYWHERE:
        print(
            f"Anyone who can reach this computer can use it, at its address on port {port}.",
            flush=True,
        )
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def _script(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in scripts.readers():
        return Response(status_code=404)
    # Another version is asked for by a tab from before an upgrade, or by a second attempt.
    current = request.path_params["version"] == scripts.version()
    headers = {
        "Cache-Control": "public, max-age=31536000, immutable" if current else "no-store",
        "Vary": "Accept-Encoding",
    }
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return Response(scripts.readers()[name](), 200, headers, kind)
    return Response(_packed(name), 200, headers | {"Content-Encoding": "gzip"}, kind)


@cache
def _packed(name: str) -> bytes:
    return gzip.compress(scripts.readers()[name]().encode(), compresslevel=4)


def _refusing_other_sites(app: ASGIApp) -> ASGIApp:
    """Streamlit refuses them too, but first asks an outside service for this machine's address."""

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        refused = scope["type"] == "websocket" and not _is_welcome(Headers(scope=scope))
        await (WebSocketClose(_POLICY_VIOLATION) if refused else app)(scope, receive, send)

    return checked


def _is_welcome(headers: Headers) -> bool:
    origin = headers.get("Origin")
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    allowed = [*st.get_option("server.corsAllowedOrigins"), st.get_option("browser.serverAddress")]
    try:
        source = urlsplit(origin)
        hosts = {urlsplit(url if "://" in url else f"//{url}").hostname for url in allowed} - {None}
    except ValueError:
        return False
    return source.netloc == headers.get("Host") or source.hostname in {*_THIS_MACHINE, *hosts}


# Routes are made before the settings are read, so this one matches under any `baseUrlPath`.
ROUTES = [Route(f"/{{base:path}}{scripts.FOLDER}/{{version}}/{{name:path}}", _script)]
MIDDLEWARE = [Middleware(_refusing_other_sites)]
