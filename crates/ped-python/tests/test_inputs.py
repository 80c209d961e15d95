"""IDs survive as users have them, and bad input is refused with its row."""

import decimal
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import peddiff
import polars as pl
import pyarrow as pa
import pytest
from conftest import FIXTURES, TRUE

NAMES = ["id", "sire", "dam"]
NUMBERS = {"id": [100000, 1081, 7], "sire": [None, None, 100000], "dam": [None, None, 1081]}
TEXTS = {"id": ["007", "Zoe\u0308", "羊 1"], "sire": [None, None, "007"], "dam": ["", None, "Zoë"]}


class Row(NamedTuple):
    id: object
    sire: object
    dam: object


def links(pedigree: object, **options: Any) -> list[tuple[object, ...]]:
    rows = peddiff.read(pedigree, frames="rows", **options)
    return [(row["id"], row["father"], row["mother"]) for row in rows]


def every_form(columns: dict[str, Any]) -> list[object]:
    rows = list(zip(*columns.values(), strict=True))
    frame = pd.DataFrame(columns)
    return [
        columns,
        [NAMES, *rows],
        [Row(*row) for row in rows],
        (dict(zip(NAMES, row, strict=True)) for row in rows),
        np.array([NAMES, *rows], dtype=object),
        frame,
        frame.astype(object),
        frame.astype("category"),
        frame.convert_dtypes(),
        frame.convert_dtypes(dtype_backend="pyarrow"),
        frame.set_index("id"),
        frame.to_records(index=False),
        pl.DataFrame(columns),
        pl.DataFrame(columns).lazy(),
        pl.DataFrame(columns).cast(pl.String).cast(pl.Categorical),
        pa.table(columns),
    ]


def test_numbers_are_the_same_ids_in_every_type() -> None:
    decimals = {**NUMBERS, "dam": [np.nan, pd.NA, decimal.Decimal("1081.0")]}
    singles = pd.DataFrame(NUMBERS, dtype="float32")
    for form in [*every_form(NUMBERS), decimals, singles, pl.DataFrame(NUMBERS).cast(pl.Float64)]:
        assert links(form) == [
            ("100000", None, None),
            ("1081", None, None),
            ("7", "100000", "1081"),
        ]


def test_text_is_the_same_as_in_a_file(tmp_path: Path) -> None:
    pd.DataFrame(TEXTS).to_csv(tmp_path / "herd.csv", index=False)
    expected = links(tmp_path / "herd.csv")
    assert expected[2] == ("羊 1", "007", "Zoë")
    in_python = pd.DataFrame(TEXTS, dtype="string[python]")
    as_bytes = {**TEXTS, "sire": [None, None, b"007"]}
    for form in [*every_form(TEXTS), in_python, as_bytes]:
        assert links(form) == expected


def test_a_long_column_is_whole_whatever_turns_up_late_in_it() -> None:
    ids = [f"x{row}" for row in range(140_000)]
    sires = ["x0" if row % 3 else None for row in range(len(ids))]
    remarks = [""] * (len(ids) - 1) + ["a zero\0byte"]
    columns = {"id": ids, "sire": sires, "dam": [None] * len(ids), "remark": remarks}
    expected = [(one, sire, None) for one, sire in zip(ids, sires, strict=True)]
    texts = pd.DataFrame(columns, dtype="string[pyarrow]")
    halves = pd.concat([texts[:1], texts[1:]])
    objects = pd.DataFrame(columns, index=range(len(ids), 0, -1), dtype=object)
    categories = [frame.astype("category") for frame in [texts, objects]]
    for form in [
        columns,
        objects,
        halves,
        *categories,
        texts.set_index("id"),
        pl.DataFrame(columns),
    ]:
        assert links(form) == expected
    mixed = pd.DataFrame({**columns, "sire": [*sires[:-1], 1081.0]}, dtype=object)
    assert (ids[-1], "1081", None) in links(mixed)
    with pytest.raises(peddiff.PedigreeError, match=r"row 139999: .* is not valid text"):
        links({**columns, "sire": [*sires[:-1], b"Zo\xeb"]})


def test_an_array_of_objects_is_read_however_it_lies_in_memory() -> None:
    rows = [("kid", "Zoë", None), ("twin", np.nan, "ewe")]
    expected = links(rows)
    table = np.array(rows, object)
    views = [table, np.asfortranarray(table), np.array(rows[::-1], object)[::-1]]
    titles = ["id", "sire", "dam"]
    for view in views:
        assert links(dict(zip(titles, view.T, strict=True))) == expected
    fields = [*((title, object) for title in titles), ("age", "i1")]
    for is_aligned in [True, False]:
        records = np.array([(*row, 3) for row in rows], np.dtype(fields, align=is_aligned))
        assert records["id"].flags.aligned == is_aligned
        assert links(records) == expected
    assert ("kid", "Zoë", None) in expected


def test_long_integers_keep_every_digit_and_long_floats_are_pointed_out() -> None:
    long = 2**60 + 1
    frame = pd.DataFrame({"id": [long, 1], "sire": pd.array([None, long], "Int64"), "dam": None})
    assert links(frame)[1] == ("1", str(long), None)
    with pytest.warns(peddiff.PedigreeWarning) as caught:
        links(frame.astype({"sire": "float64"}))
    assert "pedigree, row 1: an ID is a floating-point number" in str(caught[0].message)
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore::peddiff.PedigreeWarning")
@pytest.mark.parametrize(
    ("name", "reading"),
    [
        ("plink.fam", {"sep": r"\s+", "header": None}),
        ("sequoia.txt", {"sep": r"\s+"}),
        ("plink.psam", {"sep": r"\s+", "skiprows": 1}),
        ("colony.BestConfig", {"sep": r"\s+"}),
        ("cervus.csv", {}),
        ("sibships.csv", {}),
        ("quoted.csv", {}),
    ],
)
def test_a_tools_table_is_recognised_in_a_frame(name: str, reading: dict[str, Any]) -> None:
    path = FIXTURES / "formats" / name
    assert peddiff.read(pd.read_csv(path, **reading)).equals(peddiff.read(path))


def test_a_bad_row_is_named_by_its_position() -> None:
    frame = pd.DataFrame({"id": ["x", "y", "y"], "sire": [None, "x", "z"], "dam": None})
    with pytest.raises(peddiff.PedigreeError, match=r'b, row 2: "y" already .*row 1') as caught:
        peddiff.distance(TRUE, frame)
    assert (caught.value.source, caught.value.row) == ("b", 2)


@pytest.mark.parametrize(
    ("pedigree", "message"),
    [
        ({"id": ["x", None], "sire": [None, "x"], "dam": [None, None]}, "row 1: an ID is empty"),
        ({"id": ["x", "\udce9"], "sire": [0, 0], "dam": [0, 0]}, "row 1: .* not valid text"),
        (pl.DataFrame({"id": ["x\0"], "sire": ["y"], "dam": ["z"]}), "row 0: a zero byte"),
        ({"id": ["x"], "sire": []}, "differ in length"),
        ([NAMES, "x y z"], "row 1: expected a row"),
        ([], "no rows"),
        (pd.DataFrame(columns=NAMES), "no rows"),
        (pl.DataFrame(schema=dict.fromkeys(NAMES, pl.String)), "no rows"),
    ],
)
def test_bad_input_is_refused_with_its_cause(pedigree: object, message: str) -> None:
    with pytest.raises(peddiff.PedigreeError, match=message):
        peddiff.read(pedigree)


def test_other_mistakes_raise_pythons_own_errors() -> None:
    with pytest.raises(FileNotFoundError, match=r"absent\.tsv: no such file"):
        peddiff.distance(TRUE, "absent.tsv")
    with pytest.raises(TypeError, match="b: expected a path, a data frame or rows, not int"):
        peddiff.distance(TRUE, 7)
    with pytest.raises(TypeError, match="not one pedigree"):
        peddiff.matrix(pd.DataFrame(NUMBERS))
