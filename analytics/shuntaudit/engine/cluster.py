"""Runs tasks on the workers of a Dask cluster that shares the store's file system."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.provenance import product_hash

Task = TypeVar("Task")
Result = TypeVar("Result")
PATIENCE_S = 60
"""How long to wait for a cluster that has no worker."""
_CONNECT_S = 10


class Cluster:
    def __init__(self, client: Any, address: str, store: Path) -> None:
        self._client, self._address, self._store = client, address, store

    @property
    def size(self) -> int:
        """How many tasks it can run at once."""
        return max(sum(self._client.nthreads().values()), 1)

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        """Yield the results in order. Dask runs again what a lost worker had, so a task must bear being repeated."""
        import distributed

        futures = [
            self._client.submit(_run, product_hash(), self._store, function, _Whole(task), pure=False) for task in tasks
        ]
        try:
            for future in futures:
                yield self._result(future)
        except distributed.KilledWorker:
            raise ShuntauditError(
                f"One task ended several workers of the cluster at {self._address}. Give each worker 2 GB or more."
            ) from None
        finally:
            self._client.cancel(futures)

    def _result(self, future: Any) -> Any:
        staffed = time.monotonic()
        while True:
            try:
                return future.result(timeout=1)
            except TimeoutError:
                if self._client.nthreads():
                    staffed = time.monotonic()
                elif time.monotonic() - staffed > PATIENCE_S:
                    raise ShuntauditError(
                        f"The cluster at {self._address} had no worker for {PATIENCE_S} s. Start one and try again."
                    ) from None


@contextmanager
def connected(address: str | None, store: Path) -> Iterator[Cluster | None]:
    if address is None:
        yield None
        return
    try:
        import distributed
    except ImportError:
        raise ShuntauditError("--scheduler needs Dask. Install shuntaudit with its extra `cluster`.") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ShuntauditError(
            f"No Dask scheduler answers at {address} ({error}). Start one, or mend the address."
        ) from None
    with client:
        yield Cluster(client, address, store.resolve())


class _Whole:
    """Keeps Dask from searching a task's data for tasks of its own kind."""

    def __init__(self, task: Any) -> None:
        self.task = task


def _run(product: str, store: Path, function: Callable[[Any], Result], whole: _Whole) -> Result:
    if product != product_hash():
        raise ShuntauditError("A worker has another version of shuntaudit. Install this one on every worker.")
    if not store.is_dir():
        raise ShuntauditError(f"A worker cannot see {store}. Mount the store and the logs at the same paths on each.")
    return function(whole.task)
