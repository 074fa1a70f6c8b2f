"""Reading a pile of answer grids: one PDF of colour pages, as a copier makes it."""

import subprocess
from pathlib import Path

from workload import Workload, soilquiz

PAGES = 300


def workloads(folder: Path) -> list[Workload]:
    from soilquiz.api.scanning import sample_rows, write_sample_scan
    from soilquiz.exam.store import load_exam

    roster = "".join(f"{20_000 + number},Student {number}\n" for number in range(PAGES))
    (folder / "grid-class.csv").write_text(f"id,name\n{roster}", encoding="utf-8")
    options = ["--roster", "grid-class.csv", "--seed", 1, "--format", "none", "--answer-grid"]
    build = soilquiz("build", "midterm", *options, "--out", "grid-exam")
    subprocess.run(build, cwd=folder, check=True, capture_output=True)
    exam = load_exam(folder / "grid-exam")
    pages = sum(len(exam.grid.pages(variant.code)) for variant in exam.variants)
    write_sample_scan(exam, sample_rows(exam), folder / "pile.pdf")
    scan = soilquiz("scan", "grid-exam", "pile.pdf", "--out", "out/answers.csv")
    return [Workload(f"scan {pages} pages at 200 dpi", 15, [scan], most_megabytes=500)]
