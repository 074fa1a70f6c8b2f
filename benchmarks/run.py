"""Times whole soilquiz processes against text2qti, in one run. Needs Linux, for /proc."""

import argparse
import compileall
import csv
import importlib.resources
import json
import os
import platform
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

BANK = Path(__file__).with_name("five-parts.yaml")
SCRIPTS = Path(sys.executable).parent
MOST_GROWTH, MOST_MEGABYTES = 12, 1000

Command = list[str]


class Workload(NamedTuple):
    name: str
    target: float | None
    commands: list[Command]


def soilquiz(*arguments: object) -> Command:
    return [str(SCRIPTS / "soilquiz"), *map(str, arguments)]


def build(variants: int, out: str, format_: str) -> Command:
    return soilquiz(
        "build", BANK, "--variants", variants, "--seed", 1, "--format", format_, "--out", out
    )


def scaled_workloads(scale: int) -> list[Workload]:
    variants, students = 1000 * scale, 10_000 * scale
    export = soilquiz("export", "out/exam", "--to", "moodle", "--out", "out/moodle.xml")
    grade = soilquiz(
        "grade", f"exam{scale}", f"answers{scale}.csv", "--no-pages", "--out", "out/marks"
    )
    return [
        Workload(
            f"build {variants:,} variants and export to Moodle",
            0.75,
            [build(variants, "out/exam", "none"), export],
        ),
        Workload(f"build {variants:,} variants as PDF", 4, [build(variants, "out/exam", "pdf")]),
        Workload(f"grade {students:,} students", 1.5, [grade]),
    ]


def write_baseline(folder: Path) -> None:
    """The same 5,000 parts, ready made: each with its statement, its key and its interval."""
    exam = json.loads((folder / "exam1" / "exam.json").read_bytes())
    problems = [problem for variant in exam["variants"] for problem in variant["problems"]]
    questions = [
        f"1. {problem['text']} {item['prompt']}\n= [{item['low']}, {item['high']}]\n"
        for problem in problems
        for item in problem["items"]
    ]
    (folder / "baseline.txt").write_text("\n".join(questions), encoding="utf-8")


def write_class(folder: Path, scale: int) -> None:
    """Ten students a variant. Of their answers 70 % are right, 25 % wrong and 5 % blank."""
    subprocess.run(
        build(1000 * scale, f"exam{scale}", "none"), cwd=folder, check=True, capture_output=True
    )
    keys: dict[str, dict[str, float]] = defaultdict(dict)
    with (folder / f"exam{scale}" / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            keys[row["variant"]][f"{row['question']}.{row['part']}"] = float(row["answer"])
    chance = random.Random(1)

    def typed(key: float) -> str:
        luck = chance.random()
        return "" if luck < 0.05 else f"{key * (chance.uniform(0.7, 1.3) if luck < 0.3 else 1):.4g}"

    with (folder / f"answers{scale}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["student", "variant", *next(iter(keys.values()))])
        for number, (variant, key) in enumerate(list(keys.items()) * 10):
            writer.writerow([f"s{number:06}", variant, *map(typed, key.values())])


def tree_megabytes(pid: int) -> float:
    """Proportional set size of a process and its workers, so shared pages count once."""
    with suppress(OSError, IndexError):
        own = (
            Path(f"/proc/{pid}/smaps_rollup")
            .read_text(encoding="ascii")
            .split("Pss:")[1]
            .split()[0]
        )
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text(encoding="ascii").split()
        return int(own) / 1000 + sum(tree_megabytes(int(child)) for child in children)
    return 0


def run(workload: Workload, folder: Path, watch_memory: bool = False) -> tuple[float, float]:
    """Seconds and, if it is watched, peak megabytes."""
    shutil.rmtree(folder / "out", ignore_errors=True)
    samples, start = [0.0], time.perf_counter()

    def watch(process: subprocess.Popen[bytes]) -> None:
        while process.returncode is None:
            samples.append(tree_megabytes(process.pid))
            time.sleep(0.01 if len(samples) < 200 else 0.2)

    for command in workload.commands:
        process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL
        )
        if watch_memory:
            threading.Thread(target=watch, args=(process,)).start()
        if process.wait():
            sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, max(samples)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of each workload")
    parser.add_argument("--no-tenfold", action="store_true", help="skip the tenfold workloads")
    options = parser.parse_args()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    # pip compiles an installed package, as it has text2qti, but not an editable one.
    compileall.compile_dir(str(importlib.resources.files("soilquiz")), quiet=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_class(folder, 1)
        write_baseline(folder)
        usual = scaled_workloads(1)
        workloads = [
            Workload(
                "text2qti, 5,000 questions (T)", None, [[str(SCRIPTS / "text2qti"), "baseline.txt"]]
            ),
            *usual,
            Workload("--help", 0.06, [soilquiz("--help")]),
            Workload("solve", 0.15, [soilquiz("solve", "Gs=2.72", "e=0.72", "w=12%")]),
        ]
        # Watching memory takes time, so it has a run of its own, which also warms the caches.
        memory = [run(workload, folder, watch_memory=True)[1] for workload in workloads]
        rounds = [
            [run(workload, folder)[0] for workload in workloads] for _ in range(options.rounds)
        ]
        seconds = [statistics.median(times) for times in zip(*rounds, strict=True)]
        print("\n| Workload | Seconds | In T | Target | Peak MB |\n|---|--:|--:|--:|--:|")
        for workload, taken, peak in zip(workloads, seconds, memory, strict=True):
            ratio = taken / seconds[0]
            target = (
                f"{workload.target}{' MISSED' * (ratio > workload.target)}"
                if workload.target
                else ""
            )
            print(f"| {workload.name} | {taken:.2f} | {ratio:.2f} | {target} | {peak:.0f} |")
        if options.no_tenfold:
            return
        write_class(folder, 10)
        print("\n| Ten times the work | Seconds | Growth | Peak MB |\n|---|--:|--:|--:|")
        for workload, before in zip(scaled_workloads(10), seconds[1:], strict=False):
            taken, peak = run(workload, folder, watch_memory=True)
            missed = " MISSED" * (taken / before > MOST_GROWTH or peak > MOST_MEGABYTES)
            print(f"| {workload.name} | {taken:.1f} | {taken / before:.1f}{missed} | {peak:.0f} |")


if __name__ == "__main__":
    main()
