"""The command line of the benchmark."""
import argparse
import os
import re
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import chain
from math import inf
from pathlib import Path

from . import by_hand, coverage, growth, network, replay, seeds, tables
from .instances import read_instances, select
from .measure import Setup, measure
from .mip_solvers import MIP_SOLVERS
from .plot import solved_against_time
from .records import Record, read_records, saved

EXAMPLES = """\
examples:
  scripts/benchmark instances --mibs path/to/mibs --csv run.csv --plot run.svg
  scripts/benchmark instances --filter knapsack --sample 3 --certificate-cost --speed-up
  scripts/benchmark bobilib --only settled --filter ^miplib3/ --baseline other/bin --jobs 2 --csv run.csv
  scripts/benchmark applications --cbc /usr/bin/cbc --highs path/to/python --time-limit 60 --csv run.csv
  scripts/benchmark network --highs path/to/python
  scripts/benchmark growth --method bisect --time-limit 60
  scripts/benchmark seeds --count 100 --jobs 2
  scripts/benchmark render run.csv
  scripts/benchmark replay subtrees.csv --workers 64 1024

Markdown tables go to standard output and progress to standard error. The exit status is 1 after a wrong value, an
unverified certificate or an error of the solver, and 2 for bad usage."""


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def network_size(text: str) -> int:
    if int(text) < 20:
        raise argparse.ArgumentTypeError("a network needs at least 20 rows")
    return int(text)


def seconds(text: str) -> float:
    if not 0 < float(text) < inf:
        raise ValueError
    return float(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def parser_for(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"scripts/benchmark {command}".strip(), epilog=EXAMPLES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    if command == "replay":
        add("record", type=Path, metavar="CSV", help="from bicert-mpi --record")
        add("--workers", type=count, nargs="+", default=[64, 1024], metavar="N", help="to simulate (default: 64 1024)")
        add("--copies", type=count, nargs="+", default=[1], metavar="N",
            help="of the search, to stand for a longer one (default: 1)")
        add("--latency", type=seconds, default=0.001, metavar="SECONDS", help="of a message (default: 0.001)")
        return parser
    add("--filter", type=pattern, default="", metavar="REGEX", help="only the names that match")
    add("--plot", type=Path, metavar="SVG", help="draw the number solved against time")
    if command == "render":
        add("tables", type=Path, nargs="+", metavar="CSV", help="earlier runs; a later row replaces one of its name")
        return parser
    add("--csv", type=Path, help="write each row here as soon as it is measured")
    add("--bin", type=Path, default=Path(__file__).resolve().parents[2] / "build" / "bin", metavar="FOLDER",
        help="where bicert and bicert-check are (default: build/bin)")
    add("--scratch", type=Path, metavar="FOLDER", help="where a certificate waits for its check")
    add("--time-limit", type=seconds, default=30.0, metavar="SECONDS", help="for each run (default: 30)")
    add("--threads", type=count, default=1, metavar="N", help="for the solver (default: 1)")
    add("--method", choices=("auto", "branch", "bisect"), default="auto")
    if command == "growth":
        add("--sample", type=count, metavar="N", help="only the N smallest sizes of each series")
    if command == "seeds":
        add("--count", type=count, default=100, metavar="N", help="of seeds, from --seed on (default: 100)")
    if command in ("", "seeds"):
        add("--jobs", type=count, default=1, metavar="N", help="instances at a time (default: 1)")
    if command == "network":
        add("--rows", type=network_size, nargs="+", default=network.SIZES, metavar="N",
            help="the sizes, each also the number of columns (default: 5000 50000)")
        add("--highs", type=Path, metavar="PYTHON", help="also run HiGHS, by this interpreter with highspy")
    if command:
        add("--seed", type=int, default=1, help="of the generated models (default: 1)")
        return parser
    add("folder", type=Path, help="with an expected.csv; or the word growth, seeds, network, render or replay")
    add("--only", choices=("settled", "open"), help="by the status in expected.csv")
    add("--baseline", type=Path, metavar="FOLDER", help="also run the bicert and bicert-check in this folder")
    add("--sample", type=count, metavar="N", help="only N evenly spaced instances of each family")
    add("--certificate-cost", action="store_true", help="solve again with --no-certificate")
    add("--speed-up", action="store_true", help="solve again with two threads")
    add("--mibs", type=Path, metavar="PATH", help="also run this MibS program")
    add("--skip-hopeless-mibs", action="store_true",
        help="run MibS only where bicert finishes or the column mibs_seconds says that MibS does")
    add("--cbc", type=Path, metavar="PATH", help="also run this Cbc program on each NAME.by-hand.lp beside a model")
    add("--highs", type=Path, metavar="PYTHON", help="likewise HiGHS, by this interpreter with highspy")
    return parser


def program(path: Path) -> Path:
    if not (path.is_file() and os.access(path, os.X_OK)):
        raise ValueError(f"{path} is not a program")
    return path.absolute()  # Resolving the link to an interpreter would leave its environment.


def setup_from(options: argparse.Namespace) -> Setup:
    given = vars(options)
    for name in ("bicert", "bicert-check"):
        program(options.bin / name)
        if given.get("baseline"):
            program(options.baseline / name)
    if given.get("speed_up") and options.threads != 1:
        raise ValueError("--speed-up compares two threads with one, so it cannot go with --threads")
    mip_solvers = tuple((name, program(given[name.lower()])) for name in MIP_SOLVERS if given.get(name.lower()))
    return Setup(options.bin.resolve(), options.time_limit, options.scratch, options.threads,
                 ("--method", options.method), given.get("certificate_cost", False), given.get("speed_up", False),
                 program(options.mibs) if given.get("mibs") else None, given.get("skip_hopeless_mibs", False),
                 options.baseline.resolve() if given.get("baseline") else None, mip_solvers)


def collect(records: Iterable[Record], csv: Path | None) -> list[Record]:
    collected = []
    for record in saved(records, csv) if csv else records:
        collected.append(record)
        times = [f"{name} {text}" for name, text in (
            ("solve", tables.figure(record.solve_seconds)), ("check", tables.figure(record.check_seconds)),
            ("MibS", tables.mibs_time(record)), *((name, by_hand.time_of(record, name)) for name in MIP_SOLVERS))
            if text]
        print(f"{record.model}: {', '.join([tables.answer(record), *times])} {tables.remarks(record)}", file=sys.stderr)
    return collected


@contextmanager
def workers(jobs: int) -> Iterator[ThreadPoolExecutor]:
    """An interrupt drops the jobs that have not started."""
    pool = ThreadPoolExecutor(jobs)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def records_for(command: str, options: argparse.Namespace) -> list[Record]:
    records: Iterable[Record]
    if command == "render":
        latest = {record.model: record for path in options.tables for record in read_records(path)}
        return [record for name, record in latest.items() if options.filter.search(name)]
    setup = setup_from(options)
    if command == "growth":
        chosen = [series for series in growth.SERIES if options.filter.search(series.name)]
        records = (r for series in chosen for r in growth.measure_series(series, setup, options.seed, options.sample))
        return collect(records, options.csv) if chosen else []
    if command == "seeds":
        jobs = [(series, seed) for series in growth.HARD_SERIES if options.filter.search(series.name)
                for seed in range(options.seed, options.seed + options.count)]
        with workers(options.jobs) as pool:
            groups = pool.map(lambda job: seeds.measure_seed(job[0], setup, job[1]), jobs)
            return collect(chain.from_iterable(groups), options.csv) if jobs else []
    if command == "network":
        python = dict(setup.mip_solvers).get("HiGHS")
        return collect(network.measure_sizes(options.rows, setup, options.seed, python), options.csv)
    if options.csv and options.csv.resolve() == (options.folder / "expected.csv").resolve():
        raise ValueError("--csv would overwrite expected.csv")
    instances = select(read_instances(options.folder), options.filter, options.sample, options.only)
    if setup.mip_solvers and instances and not any(instance.by_hand for instance in instances):
        raise ValueError("--cbc and --highs need a NAME.by-hand.lp beside a selected model")
    with workers(options.jobs) as pool:
        records = pool.map(lambda instance: measure(instance, setup), instances)
        return collect(records, options.csv) if instances else []


def report(records: list[Record]) -> str:
    if all(map(growth.is_growth, records)):
        return growth.report(records)
    if all(map(seeds.is_seeded, records)):
        return seeds.report(records)
    if all(map(network.is_network, records)):
        return network.report(records)
    return tables.report(records) + coverage.report(records) + by_hand.report(records)


def main(arguments: list[str]) -> int:
    command = arguments[0] if arguments[:1] in (["growth"], ["seeds"], ["network"], ["render"], ["replay"]) else ""
    options = parser_for(command).parse_args(arguments[bool(command):])
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # Exact values can be long.
    try:
        if command == "replay":
            print(replay.report(options.record, options.workers, options.copies, options.latency))
            return 0
        records = records_for(command, options)
        if not records:
            raise ValueError("no instance is selected")
        print(report(records))
        if options.plot:
            options.plot.write_text(solved_against_time(records))
    except (OSError, ValueError) as error:
        print(f"benchmark: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return int(any(record.faulty() for record in records))
