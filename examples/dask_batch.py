"""Spreads the Mellin transforms of a batch over a Dask cluster.

    python3 dask_batch.py integrands.txt                        on this machine
    python3 dask_batch.py integrands.txt --scheduler ADDRESS    on a cluster whose workers have holomel
"""
import argparse
import sys
from contextlib import ExitStack
from pathlib import Path

from distributed import Client, LocalCluster, as_completed

import holomel


def transform(label: str, integrand: str, timeout: float) -> tuple[str, holomel.Expression | holomel.Error]:
    """Results and errors both pickle, so a bad line comes back like any other."""
    try:
        return label, holomel.mellin(integrand, timeout=timeout)
    except holomel.Error as error:
        return label, error


def main() -> int:
    parser = argparse.ArgumentParser(description="Mellin transforms of the lines `label: integrand`, on Dask")
    parser.add_argument("batch", type=Path)
    parser.add_argument("--scheduler", help="the address of a running cluster")
    parser.add_argument("--workers", type=int, default=2, help="the processes of a local cluster")
    parser.add_argument("--timeout", type=float, default=0, help="seconds for each line")
    arguments = parser.parse_args()

    lines = holomel.read_batch(arguments.batch.read_bytes())
    status = 0
    with ExitStack() as stack:
        cluster = arguments.scheduler or stack.enter_context(LocalCluster(
            n_workers=arguments.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
            # Even without a dashboard the scheduler serves HTTP, by default on every interface.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"}))
        client = stack.enter_context(Client(cluster))
        futures = [client.submit(transform, label, text, arguments.timeout) for label, text in lines.items()]
        for _, (label, result) in as_completed(futures, with_results=True):
            if isinstance(result, holomel.Error):
                status = status or result.status
                print(f"{label}:  # status {result.status}: {str(result).splitlines()[0]}", flush=True)
            else:
                print(f"{label}: {result!r}", flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
