"""Times the comparison of two frames of a million rows beside that of their files.

Run it with an optimised peddiff, pandas, polars and pyarrow installed.
"""

import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
import peddiff
import polars as pl

ROUNDS = 21
MAKING = [
    "simulate --size 100000 --generations 10 --uniform -o a.tsv",
    "perturb a.tsv --fraction 0.01 --labels all -o b.tsv",
]
IDS = ["id", "father", "mother"]

# One pair of pedigrees in several forms, among them "files".
Forms = dict[str, list[object]]


def as_text(paths: list[Path]) -> Forms:
    def pandas(dtype: str) -> list[object]:
        types = dict.fromkeys([*IDS, "sex"], dtype)
        return [pd.read_csv(path, sep="\t", na_values="0", dtype=types) for path in paths]

    return {
        "files": [*paths],
        "pandas": pandas("str"),
        "polars": [pl.read_csv(path, separator="\t", null_values="0") for path in paths],
        "pandas, objects": pandas("object"),
        "pandas, categories": pandas("category"),
    }


def with_records(paths: list[Path]) -> Forms:
    """The same with eight more columns, as a herd book has."""
    copies, rng = [path.with_suffix(".wide.tsv") for path in paths], random.Random(1)
    for path, copy in zip(paths, copies, strict=True):
        frame = pd.read_csv(path, sep="\t", dtype="str")
        for year in range(1, 5):
            frame[f"weight{year}"] = [rng.randrange(300, 900) / 10 for _ in frame.index]
            frame[f"pasture{year}"] = rng.choices(["north hill", "east", "valley"], k=len(frame))
        frame.to_csv(copy, sep="\t", index=False)
    return as_text(copies)


def as_numbers(paths: list[Path]) -> Forms:
    """The same with numbers for IDs, whose columns of parents are floats in pandas."""
    frames = [pd.read_csv(path, sep="\t", na_values="0", dtype="str") for path in paths]
    numbers = pd.Series(range(1, len(frames[0]) + 1), frames[0].id)
    copies = [path.with_suffix(".csv") for path in paths]
    for frame, copy in zip(frames, copies, strict=True):
        for column in IDS:
            frame[column] = frame[column].map(numbers)
        frame.to_csv(copy, index=False, float_format="%.0f")
    return {"files": [*copies], "pandas": [*frames], "polars": [pl.read_csv(c) for c in copies]}


def report(title: str, forms: Forms) -> None:
    """Each form's time over that of the files in the same round, whose order is random."""
    times: dict[str, list[float]] = {name: [] for name in forms}
    distances, rng = set(), random.Random(1)
    for _ in range(ROUNDS):
        for name, (a, b) in rng.sample(list(forms.items()), len(forms)):
            start = time.perf_counter()
            distances.add(peddiff.distance(a, b, progress=False).distance)
            times[name].append(time.perf_counter() - start)
    [distance], files = distances, times.pop("files")
    print(f"{title}: distance {distance}, files {statistics.median(files):.2f} s")
    for name, seconds in times.items():
        ratios = [frame / file for frame, file in zip(seconds, files, strict=True)]
        low, median, high = statistics.quantiles(ratios)
        print(f"  {name:20}{median:.2f} (quartiles {low:.2f} and {high:.2f})", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        for command in MAKING:
            words = [sys.executable, "-m", "peddiff", *command.split()]
            subprocess.run(words, cwd=directory, check=True)
        paths = [Path(directory, name) for name in ["a.tsv", "b.tsv"]]
        report("text", as_text(paths))
        report("text, and eight more columns", with_records(paths))
        report("numbers", as_numbers(paths))


if __name__ == "__main__":
    main()
