"""``--scheduler``: an executor on a running Dask cluster."""

from __future__ import annotations

import contextlib
import importlib
from typing import TYPE_CHECKING

from fpt.cli.console import say
from fpt.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

CONNECT_SECONDS = 10.0


def connect(address: str, stack: contextlib.ExitStack) -> Executor:
    """The connection lasts as long as the stack."""
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'cutcount[dask]'") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"--scheduler: no Dask scheduler answers at {address} ({error}); "
            "start one with 'dask scheduler'"
        ) from None
    stack.callback(client.close)
    if not client.nthreads():
        say(f"fpt: note: the scheduler has no workers yet; start one with 'dask worker {address}'")
    executor: Executor = client.get_executor(pure=False)
    return executor
