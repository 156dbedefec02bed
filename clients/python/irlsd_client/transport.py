"""Connections that still read the reply when the server refuses a body before it has all been sent."""
import http.client
import ssl
import urllib.request
from contextlib import suppress
from functools import partial
from typing import Any, Optional


class _Connection(http.client.HTTPConnection):
    def request(self, *arguments: Any, **options: Any) -> None:
        self.connect()
        with suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
            super().request(*arguments, **options)


class _SecureConnection(_Connection, http.client.HTTPSConnection):
    pass


class Handler(urllib.request.HTTPHandler, urllib.request.HTTPSHandler):
    def __init__(self, tls: Optional[ssl.SSLContext]) -> None:
        super().__init__()
        self._tls = tls

    def http_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(_Connection, req)

    def https_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(partial(_SecureConnection, context=self._tls), req)
