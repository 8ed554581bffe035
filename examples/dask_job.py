"""Fills one job from a Dask cluster, loses a worker on the way, and still gets the bytes of a single run.

Usage: python examples/dask_job.py FOLDER

The cluster here is on loopback. For a real one, give Client its scheduler's address, and use a folder that
every worker can reach.
"""

import filecmp
import os
import signal
import sys
import tempfile
import time
from pathlib import Path

from distributed import Client, LocalCluster

import sudokugen as sg

SHARDS = 8


def make_shard(folder: Path, shard: tuple[int, int] | None) -> sg.JobReport:
    """Dask runs this again if its worker dies. That is safe: the call keeps the parts that are whole."""
    return sg.run_job(
        folder, 240_000, puzzles=True, seed=1, format="parquet", grids_per_file=5000, shard=shard, threads=1
    )


def check_shard(folder: Path, shard: tuple[int, int]) -> sg.Verdict:
    return sg.verify(folder, shard=shard, threads=1)


def kill_in_mid_shard(worker: int, folder: Path) -> None:
    """Stands in for a node that fails."""
    while len(list(folder.glob("part-*"))) < 4:
        time.sleep(0.01)
    os.kill(worker, signal.SIGKILL)
    print(f"killed a worker after {len(list(folder.glob('part-*')))} parts")


def main(folder: Path) -> None:
    shards = [(index, SHARDS) for index in range(SHARDS)]
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        workers = list(client.run(os.getpid).values())
        # By default Dask takes a call to be pure, and answers a repeated one from memory. These change files.
        making = [client.submit(make_shard, folder, shard, pure=False, retries=3) for shard in shards]
        kill_in_mid_shard(workers[0], folder)
        reports = client.gather(making)

        # So a part that is lost later is mended by the same call.
        (folder / "part-00000.parquet").unlink()
        client.submit(make_shard, folder, shards[0], pure=False).result()
        verdicts = client.gather([client.submit(check_shard, folder, shard, pure=False) for shard in shards])

    if not all(verdicts):
        sys.exit("\n".join(problem for verdict in verdicts for problem in verdict.problems))
    print(
        f"{reports[0].parts} parts, of which the retries kept {sum(report.parts_kept for report in reports)}"
    )
    print(f"{sum(verdict.valid for verdict in verdicts)} valid")

    with tempfile.TemporaryDirectory() as single:
        make_shard(Path(single), None)
        names = [path.relative_to(single) for path in Path(single).rglob("*") if path.is_file()]
        if not all(filecmp.cmp(single / name, folder / name, shallow=False) for name in names):
            sys.exit("the cluster's files differ from those of a single run")
    print("the same bytes as a single run")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
