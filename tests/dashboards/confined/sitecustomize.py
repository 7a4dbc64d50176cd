"""Loaded into each server under test. It stops, and writes down, any attempt to reach or listen beyond loopback."""

import os
import sys


def _watch(event, arguments):
    if event in ("socket.connect", "socket.bind", "socket.sendto"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else None
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if (host.decode() if isinstance(host, bytes) else host) not in (None, "127.0.0.1", "::1", "localhost"):
        with open(os.environ["STRAYS"], "a") as strays:  # noqa: PTH123
            strays.write(f"{event} {host}\n")
        raise OSError(f"{host} is not loopback")


sys.addaudithook(_watch)
