"""Paths, frames and rows as the reader's columns. No library is imported unless it is in use."""

from __future__ import annotations

import decimal
import enum
import itertools
import numbers
import os
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ._messages import PedigreeError
from ._native import WIDEST, Column

if TYPE_CHECKING:
    from ._native import _Cells, _Source

# Stands for a missing cell in a column of integers.
_NO_INTEGER = -(2**63)
# The objects that are listed at a time: so few that they stay in the cache.
_LISTED = 1 << 12
# A longer column is not copied beforehand. The reader asks for the rows that it needs.
_LONG = 1 << 14


def library_of(value: object) -> str | None:
    """``"pandas"`` or ``"polars"``, if the value is a frame of theirs."""
    for name, kind in [("pandas", "DataFrame"), ("polars", "DataFrame"), ("polars", "LazyFrame")]:
        if isinstance(value, getattr(sys.modules.get(name), kind, ())):
            return name
    return None


def source(name: str, pedigree: Any) -> _Source:
    """The pedigree as a path, or as columns that messages call `name`."""
    if isinstance(pedigree, str | bytes | os.PathLike):
        return os.fsdecode(pedigree)
    columns = itertools.islice(_columns(name, pedigree), WIDEST)
    return name, [(str(title), _cells(name, cells)) for title, cells in columns]


def _cells(name: str, cells: Any) -> _Cells:
    has_slices = _library_of_column(cells) in ("numpy", "pandas", "polars")
    if len(cells) <= _LONG or not (has_slices or isinstance(cells, list | tuple)):
        return column(name, cells)
    by_position = getattr(cells, "iloc", cells)
    return len(cells), lambda start, stop: column(name, by_position[start:stop], start)


def _is_arrow_text(dtype: Any) -> bool:
    return getattr(dtype, "storage", "").startswith("pyarrow") and dtype.type is str


def _library_of_column(cells: Any) -> str:
    return type(cells).__module__.partition(".")[0]


def _columns(name: str, table: Any) -> Iterator[tuple[object, Any]]:
    library = library_of(table)
    if library == "pandas":
        index = table.index
        # The IDs may be in the index. One that only numbers the rows has no name.
        if any(index.names) or index.inferred_type == "string":
            for level, title in enumerate(index.names):
                yield title or "", index.get_level_values(level)
        yield from table.items()
    elif library == "polars":
        yield from ((series.name, series) for series in table.lazy().collect())
    elif isinstance(table, Mapping):
        yield from _checked(name, table)
    elif hasattr(table, "to_pydict"):
        yield from table.to_pydict().items()
    elif getattr(getattr(table, "dtype", None), "names", None):
        yield from ((title, table[title]) for title in table.dtype.names)
    elif isinstance(table, Iterable):
        yield from _transposed(name, list(table))
    else:
        kind = type(table).__name__
        raise TypeError(f"{name}: expected a path, a data frame or rows, not {kind}")


def _checked(name: str, columns: Mapping[object, Any]) -> Iterable[tuple[object, Any]]:
    if not all(_is_sequence(cells) for cells in columns.values()):
        raise TypeError(f"{name}: a dict must have a list of cells for each column")
    if len({len(cells) for cells in columns.values()}) > 1:
        raise PedigreeError(f"{name}: the columns differ in length", name)
    return columns.items()


def _transposed(name: str, rows: list[Any]) -> Iterable[tuple[object, Any]]:
    has_keys = bool(rows) and isinstance(rows[0], Mapping)
    # One row of each type is enough, and far quicker than all.
    for row in {type(row): row for row in reversed(rows)}.values():
        if not (isinstance(row, Mapping) if has_keys else _is_sequence(row)):
            position = next(position for position, other in enumerate(rows) if other is row)
            expected = "a dict, like the first" if has_keys else "a row such as (id, sire, dam)"
            message = f"{name}, row {position}: expected {expected}, not {type(row).__name__}"
            raise PedigreeError(message, name, position)
    if has_keys:
        titles = dict.fromkeys(itertools.chain.from_iterable(rows))
        return ((title, [row.get(title) for row in rows]) for title in titles)
    fields = getattr(rows[0], "_fields", ()) if rows else ()
    names = itertools.chain(fields, itertools.repeat(""))
    return zip(names, itertools.zip_longest(*rows), strict=False)


def _is_sequence(value: object) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes | Mapping | set)


def column(name: str, cells: Any, first_row: int = 0) -> Column:
    """The cells of a list, an array or a series, copied in bulk where their type allows."""
    library = _library_of_column(cells)
    if library == "polars":
        cells = _from_polars(cells)
    elif library == "pandas":
        cells = _from_pandas(cells)
    if isinstance(cells, Column):
        return cells
    text = _plain_text(cells)
    return text or Column.of_cells(cells, lambda cell, row: _spelled(name, cell, first_row + row))


def _plain_text(cells: Any) -> Column | None:
    """Text in bulk, which is several times quicker than cell by cell. None if there is more."""
    if _library_of_column(cells) == "numpy" and type(cells).__name__ == "ndarray":
        # A field of a packed record array is not aligned.
        fits = cells.dtype == object and cells.ndim == 1 and cells.flags.aligned
        return Column.of_objects(cells) if fits else None
    if not isinstance(cells, list | tuple):
        return None
    slices = (cells[start : start + _LISTED] for start in range(0, len(cells), _LISTED))
    try:
        texts = ("\0".join(["" if cell is None else cell for cell in some]) for some in slices)
        return Column.of_joined(texts, len(cells))
    except (TypeError, UnicodeError):
        return None


def _from_pandas(series: Any) -> Column | Collection[Any]:
    import numpy as np

    dtype = series.dtype
    if dtype.kind == "f":
        return Column.of_doubles(series.to_numpy("float64", na_value=np.nan).tobytes())
    if dtype.kind == "i":
        whole = series.to_numpy("int64", na_value=_NO_INTEGER) if series.hasnans else series
        return Column.of_integers(np.asarray(whole, "int64").tobytes())
    if dtype.name == "category":
        return _from_categories(series.array.categories, series.array.codes)
    if _is_arrow_text(dtype):
        joined = _from_arrow(series.array)
        if joined is not None:
            return joined
    if getattr(dtype, "na_value", None) is sys.modules["pandas"].NA:
        return np.asarray(series.to_numpy(object, na_value=None))
    return np.asarray(series.array, object)


def _from_categories(categories: Any, codes: Any) -> Column | Collection[Any]:
    import numpy as np

    if _is_arrow_text(categories.dtype):
        joined = _from_arrow(categories.array.take(codes, allow_fill=True))
        if joined is not None:
            return joined
    # By way of objects, since integers with a gap would become floats.
    cells, is_known = np.full(len(codes), None), codes >= 0
    cells[is_known] = categories.take(codes[is_known]).to_numpy(object)
    return cells


def _from_arrow(array: Any) -> Column | None:
    import pyarrow as pa
    import pyarrow.compute as pc

    def joined(texts: Any) -> str:
        texts = texts.cast(pa.large_string())
        texts = texts.fill_null("") if texts.null_count else texts
        lists = pa.LargeListArray.from_arrays([0, len(texts)], texts)
        return str(pc.binary_join(lists, pa.scalar("\0", pa.large_string()))[0].as_py())

    chunks = pa.chunked_array(pa.array(array)).chunks
    return Column.of_joined((joined(one) for one in chunks if len(one)), len(array))


def _from_polars(series: Any) -> Column | Collection[Any]:
    import polars as pl

    if series.dtype in (pl.Int32, pl.Int64) and "numpy" in sys.modules:
        return Column.of_integers(series.cast(pl.Int64).fill_null(_NO_INTEGER).to_numpy().tobytes())
    joined = None
    if series.dtype.is_integer() or series.dtype in (pl.String, pl.Categorical, pl.Enum):
        text = series.cast(pl.String).fill_null("").str.join("\0").item()
        joined = Column.of_joined([text], len(series))
    return joined or series.to_list()


def _spelled(name: str, cell: Any, row: int) -> str | float:
    """A cell of an unusual type as text, or as a float, which the reader spells."""
    if isinstance(cell, enum.Enum):
        cell = cell.value
    if type(cell).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    if isinstance(cell, decimal.Decimal):
        return "" if cell.is_nan() else str(int(cell) if cell == cell.to_integral() else cell)
    if isinstance(cell, numbers.Real) and not isinstance(cell, numbers.Integral):
        return float(cell)
    try:
        return (cell if isinstance(cell, bytes) else str(cell).encode()).decode()
    except UnicodeError:
        message = f"{name}, row {row}: {cell!r} is not valid text; decode it by its own encoding"
        raise PedigreeError(message, name, row) from None
