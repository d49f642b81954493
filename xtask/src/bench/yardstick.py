"""Times one Python job and prints its best seconds.

Usage: yardstick.py JOB RUNS FILE...
"""

import sys
import time
from collections.abc import Callable

import polars


def read_bare(paths: list[str]) -> list[polars.DataFrame]:
    return [
        # In a real file, a column may turn out to be of another type than its first rows.
        polars.read_csv(
            path, separator="\t", null_values="null", quote_char=None, ignore_errors=True
        )
        for path in paths
    ]


def prepare(job: str, paths: list[str]) -> Callable[[], object]:
    if job == "polars-read":
        return lambda: read_bare(paths)
    if job == "polars-write":
        frames = list(zip(read_bare(paths), paths, strict=True))

        def write() -> None:
            for frame, path in frames:
                frame.write_csv(
                    f"{path}.out", separator="\t", null_value="null", quote_style="never"
                )

        return write
    if job == "pyteomics":
        from pyteomics.mztab import MzTab

        return lambda: MzTab(paths[0])
    import mztab

    return lambda: [polars.DataFrame(table) for table in mztab.read(paths[0]).tables.values()]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    result = work()
    elapsed = time.perf_counter() - start
    del result
    return elapsed


if __name__ == "__main__":
    prepared = prepare(sys.argv[1], sys.argv[3:])
    print(min(seconds(prepared) for _ in range(int(sys.argv[2]))))
