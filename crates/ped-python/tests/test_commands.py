"""Each function gives what the command gives."""

import html
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pandas as pd
import peddiff
import polars as pl
import pytest
from conftest import FIXTURES, INFERRED, PED, TRUE, Command


def test_a_distance_has_the_fields_and_tables_of_the_json(ped: Command) -> None:
    expected = ped("distance", TRUE, INFERRED, "--json", "--full")
    result = peddiff.distance(TRUE, INFERRED, frames="rows")
    assert (result.distance, result.optimal) == (20, True)
    scores = {name: value for name, value in expected["accuracy"].items() if "by_" not in name}
    for name, value in result.to_dict().items():
        assert value == {**expected, **scores}[name] == getattr(result, name), name
    for table in ["edits", "differences", "dummies", "siblings", "individuals"]:
        assert getattr(result, table) == expected[table]
    assert result.matching == dict(expected["matching"])
    printed = ped("distance", TRUE, INFERRED).replace("both files", "both pedigrees")
    assert repr(result).splitlines()[:5] == printed.splitlines()[:5]


def test_every_field_is_declared() -> None:
    results = [getattr(peddiff, name)(TRUE, INFERRED) for name in ["distance", "relations", "iso"]]
    for result in [*results, peddiff.consensus([FIXTURES / "flock/field.tsv", INFERRED])]:
        kinds = type(result).__mro__[:-1]
        declared = {name for kind in kinds for name in kind.__annotations__ if name[0] != "_"}
        assert declared == set(result.to_dict())


@pytest.mark.parametrize("library", [pd, pl])
def test_a_reconstruction_of_200_from_frames(ped: Command, tmp_path: Path, library: Any) -> None:
    ped("simulate", "--model", "wild", "--size", 20, "--generations", 10, "-o", "a.csv")
    ped("perturb", "a.csv", "--reconstruct", "--labels", 0.7, "-o", "b.csv")
    expected = ped("distance", "a.csv", "b.csv", "--json")
    result = peddiff.distance(*(library.read_csv(tmp_path / f"{name}.csv") for name in "ab"))
    assert (result.a["individuals"], result.optimal) == (200, True)
    assert result.distance == expected["distance"] == len(result.edits) > 0
    assert isinstance(result.dummies, library.DataFrame)
    assert list(result.edits["child"]) == [edit["child"] for edit in expected["edits"]]


def test_a_table_has_the_same_types_when_it_is_empty() -> None:
    full, empty = (peddiff.distance(TRUE, b, frames="polars") for b in [INFERRED, TRUE])
    assert empty.differences.is_empty()
    for table in ["differences", "edits", "dummies", "patterns", "individuals", "summary"]:
        assert getattr(empty, table).schema == getattr(full, table).schema


def test_relations(ped: Command) -> None:
    expected = ped("relations", TRUE, INFERRED, "--json")
    result = peddiff.relations(TRUE, INFERRED, frames="rows")
    assert result.to_dict().items() <= expected.items()
    assert (result.pairs, result.classes) == (expected["pairs"], expected["classes"])
    listed = ped("relations", TRUE, INFERRED, "--differences", "-").splitlines()[1:]
    assert ["\t".join(row.values()) for row in result.differences] == listed
    assert len(listed) == result.differing_pairs == 81


@pytest.mark.parametrize(
    ("names", "flags"),
    [
        (["flock/field", "flock/inferred"], []),
        (["larvae/run1", "larvae/run2", "larvae/run3"], ["--ignore-sex"]),
    ],
)
def test_consensus(ped: Command, names: list[str], flags: list[str]) -> None:
    files = [FIXTURES / f"{name}.tsv" for name in names]
    expected = ped("consensus", *files, *flags, "--json")
    frames = {str(file): pd.read_csv(file, sep="\t") for file in files}
    result = peddiff.consensus(frames, ignore_sex=bool(flags), frames="rows")
    for name in set(expected) - {"version", "notes"}:
        assert getattr(result, name) == expected[name], name
    assert result.edges > 0


def test_iso() -> None:
    trio = [("id", "sire", "dam"), ("kid", "rex", "bella")]
    same = peddiff.iso(trio, [("id", "sire", "dam"), ("kid", "x", "y")])
    assert same
    assert same.matching == {"kid": "kid", "rex": "x", "bella": "y"}
    assert list(same.pairs.labelled) == [True, False, False]
    other = peddiff.iso(TRUE, INFERRED)
    assert not other
    assert f"Not isomorphic: {other.reason}." in repr(other)
    assert peddiff.iso([trio[0], ("kid", "rex", None), ("rex", None, None)], trio, sub=True)


def test_matrix(ped: Command) -> None:
    files = [INFERRED, FIXTURES / "flock/parentage.tsv", TRUE]
    assert peddiff.matrix(files, frames="rows") == ped("matrix", *files, "--json")
    runs = {"run": pd.read_csv(INFERRED, sep="\t"), "bad": [("id", "dam", "sire"), ("x", "x", "")]}
    with pytest.warns(peddiff.PedigreeWarning):
        ranking = peddiff.matrix({**runs, "true": peddiff.read(TRUE)}, TRUE, sort=True)
    assert list(ranking.b) == ["true", "run", "bad"]
    assert list(ranking.distance[:2]) == [0, 20]
    assert "bad, row 1" in ranking.error[2]


def test_simulate_and_read(ped: Command, tmp_path: Path) -> None:
    ped("simulate", "--model", "herd", "--size", 30, "--sires", 2, "--seed", 7, "-o", "herd.tsv")
    herd = peddiff.simulate(model="herd", size=30, sires=2, seed=7)
    assert herd.equals(peddiff.read(tmp_path / "herd.tsv"))
    assert herd.equals(peddiff.read(herd))
    assert (len(herd), list(herd)) == (90, ["id", "father", "mother", "sex"])


def test_files_are_written_as_by_the_command(ped: Command, tmp_path: Path) -> None:
    ped("distance", TRUE, INFERRED, "--report", "expected.html")
    result = peddiff.distance(TRUE, INFERRED, report=tmp_path / "r.html", tables=tmp_path / "t")
    expected = (tmp_path / "expected.html").read_text("utf-8")
    assert (tmp_path / "r.html").read_text("utf-8") == expected == result.html
    assert len(pd.read_csv(tmp_path / "t/edits.tsv", sep="\t")) == 20


def test_a_notebook_shows_the_report_and_ids_stay_text() -> None:
    rows = [("id", "sire", "dam"), ('"></iframe><script>alert(1)</script>', "rex", "bella")]
    for result in [peddiff.distance(rows, rows), peddiff.relations(rows, rows)]:
        shown = result._repr_html_()
        assert shown is not None
        assert shown.count("<") == 2
        assert html.unescape(shown.split('srcdoc="')[1].split('"')[0]) == result.html
        assert "<script>alert" not in result.html


def test_results_can_be_pickled() -> None:
    result = peddiff.distance(TRUE, INFERRED)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    assert (repr(copy), copy.html, copy.matching) == (repr(result), result.html, result.matching)
    assert copy.differences.equals(result.differences)
    error = pickle.loads(pickle.dumps(peddiff.PedigreeError("why", "a", 3)))
    assert (str(error), error.source, error.row) == ("why", "a", 3)


def test_the_command_keeps_its_exit_codes() -> None:
    for code, other in enumerate([TRUE, INFERRED, Path("absent")]):
        assert subprocess.run([PED, "iso", TRUE, other], check=False).returncode == code


def test_no_frame_library_is_needed() -> None:
    script = (
        "import sys; sys.modules.update(pandas=None, polars=None, numpy=None); import peddiff;"
        "print(peddiff.distance(*sys.argv[1:]).summary[0]['distance'])"
    )
    assert subprocess.check_output([sys.executable, "-c", script, TRUE, INFERRED]).strip() == b"20"
