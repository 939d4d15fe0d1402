"""Times DuckDB on the benchmark's file and report. Prints both times in seconds, and the first view's rows."""

import json
import statistics
import sys
import time
from collections.abc import Callable

import duckdb


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def main(file: str, database: str, views: list[str]) -> None:
    connection = duckdb.connect(database, config={"autoinstall_known_extensions": False})

    def load() -> None:
        connection.execute("CREATE OR REPLACE TABLE orders AS FROM read_csv(?)", [file])
        connection.execute("CHECKPOINT")

    def report() -> list[list[tuple[object, ...]]]:
        return [connection.execute(view).fetchall() for view in views]

    importing = statistics.median(seconds(load) for _ in range(3))
    opening = statistics.median(seconds(report) for _ in range(15))
    print(json.dumps({"import": importing, "report": opening, "rows": report()[0]}))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
