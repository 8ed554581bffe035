import duckdb
import numpy as np
import pandas
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import sudokugen as sg

PUZZLES, SOLUTIONS = sg.puzzles(30_000, seed=1)


def strings_of(grids):
    return ["".join(map(str, cells)) for cells in grids.reshape(len(grids), -1).tolist()]


# Every seventh puzzle lacks its solution. The other columns are of kinds that must not get in the way.
TABLE = pa.table(
    {
        "id": pa.array(range(2**32 - 30_000, 2**32), pa.uint32()),
        "rating": np.linspace(0, 1, 30_000),
        "answer": [None if i % 7 == 3 else text for i, text in enumerate(strings_of(SOLUTIONS))],
        "when": pa.array(range(30_000), pa.timestamp("ms")),
        "note": ['# a, "b"\nc', None, "Total"] * 10_000,
        "quiz": strings_of(PUZZLES),
        "is_new": [True, False] * 15_000,
    }
)


def with_pyarrow(**options):
    return lambda table, path: pq.write_table(table, path, **options)


def with_polars(**options):
    return lambda table, path: polars.from_arrow(table).write_parquet(path, **options)


def with_duckdb(options):
    return lambda table, path: duckdb.from_arrow(table).query("t", f"COPY t TO '{path}' ({options})")


WRITERS = {
    "pyarrow": with_pyarrow(),
    "pyarrow, plain": with_pyarrow(use_dictionary=False, compression="none"),
    "pyarrow, version 2": with_pyarrow(data_page_version="2.0", compression="zstd", write_page_checksum=True),
    "pyarrow, version 2, bare": with_pyarrow(
        data_page_version="2.0", compression="none", use_dictionary=False
    ),
    "pyarrow, old": with_pyarrow(version="1.0", compression="gzip"),
    "pyarrow, small pages": with_pyarrow(data_page_size=3000, write_batch_size=13, row_group_size=7001),
    "pyarrow, deltas": with_pyarrow(
        use_dictionary=False,
        column_encoding={
            "id": "BYTE_STREAM_SPLIT",
            "quiz": "DELTA_BYTE_ARRAY",
            "answer": "DELTA_LENGTH_BYTE_ARRAY",
        },
    ),
    "pandas": lambda table, path: table.to_pandas().to_parquet(path),
    "pandas, with its index": lambda table, path: table.to_pandas().to_parquet(path, index=True),
    "polars": with_polars(),
    "polars, snappy": with_polars(compression="snappy", row_group_size=999),
    "polars, gzip": with_polars(compression="gzip"),
    "duckdb": with_duckdb("FORMAT parquet"),
    "duckdb, version 2": with_duckdb("FORMAT parquet, PARQUET_VERSION V2, COMPRESSION zstd"),
    "duckdb, gzip": with_duckdb("FORMAT parquet, COMPRESSION gzip, ROW_GROUP_SIZE 4096"),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_puzzles_in_strings(writer):
    WRITERS[writer](TABLE, "theirs.parquet")
    solutions = SOLUTIONS.copy()
    solutions[3::7] = 0
    assert np.array_equal(sg.read("theirs.parquet", puzzles=True), (PUZZLES, solutions))
    some = sg.read("theirs.parquet", puzzles=True, start=21_002, count=3)
    assert np.array_equal(some, (PUZZLES[21_002:21_005], solutions[21_002:21_005]))


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("names", ["{}", "c{}"])
def test_a_column_for_each_cell(writer, names):
    cells = SOLUTIONS[:3000].reshape(-1, 81)
    kinds = [np.uint8, np.int16, np.int32, np.uint64]
    table = pa.table({names.format(i): cells[:, i].astype(kinds[i % 4]) for i in range(81)})
    if writer == "pyarrow, deltas":
        pq.write_table(table, "theirs.parquet", use_dictionary=False, column_encoding="DELTA_BINARY_PACKED")
    else:
        WRITERS[writer](table, "theirs.parquet")
    assert np.array_equal(sg.read("theirs.parquet"), SOLUTIONS[:3000])


@pytest.mark.parametrize("count", [2, 3000])
def test_cells_with_nan_for_a_blank(count):
    puzzles = pandas.DataFrame(PUZZLES[:count].reshape(-1, 81)).add_prefix("p").replace(0, np.nan)
    solutions = pandas.DataFrame(SOLUTIONS[:count].reshape(-1, 81)).add_prefix("s")
    pandas.concat([puzzles, solutions], axis=1).to_parquet("theirs.parquet")
    assert np.array_equal(sg.read("theirs.parquet", puzzles=True), (PUZZLES[:count], SOLUTIONS[:count]))
    pq.write_table(
        pa.table({name: pa.array(puzzles[name].to_numpy(np.float32)) for name in puzzles}), "nan.parquet"
    )
    assert np.array_equal(sg.read("nan.parquet", puzzles=True)[0], PUZZLES[:count])


def test_joined_files_are_refused(shell):
    pq.write_table(TABLE.slice(0, 9), "theirs.parquet", write_page_index=True)
    assert "cannot be joined" in shell("cat theirs.parquet theirs.parquet | sudokugen solve -", code=1).stderr


def test_a_row_of_a_grid_in_each_row():
    rows = SOLUTIONS[:500].reshape(-1, 9)
    pq.write_table(pa.table({str(i + 1): rows[:, i] for i in range(9)}), "theirs.parquet")
    assert np.array_equal(sg.read("theirs.parquet"), SOLUTIONS[:500])


@pytest.mark.parametrize("writer", ["pyarrow", "pandas", "polars", "duckdb"])
def test_our_file_after_a_filter(shell, writer):
    shell("sudokugen puzzles -c 3000 --seed 1 --start 500 -o ours.parquet")
    WRITERS[writer](pq.read_table("ours.parquet").slice(1000), "theirs.parquet")
    # The rows are numbered anew, and keep their grades. The recipe that pyarrow copies no longer holds.
    theirs = shell("sudokugen convert theirs.parquet --puzzles --format csv").stdout.splitlines()
    ours = shell("sudokugen puzzles -c 2000 --seed 1 --start 1500 --format csv").stdout.splitlines()
    assert [line.split(",")[1:] for line in theirs] == [line.split(",")[1:] for line in ours]
    assert theirs[1].startswith("0,")


@pytest.mark.parametrize("odd", [None, "", "# no grid", "grid", "Total", "7"])
def test_no_row_is_passed_over(odd):
    grids = strings_of(SOLUTIONS[:3000])
    for place in (0, 5, 2999):
        pq.write_table(pa.table({"grid": [*grids[:place], odd, *grids[place + 1 :]]}), "theirs.parquet")
        verdict = sg.verify("theirs.parquet")
        assert (verdict.valid, verdict.invalid) == (2999, 1)
        assert f"grid {place + 1}: " in verdict.problems[0]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"grid": SOLUTIONS[:9].astype(str).tolist()}, "'grid' has nested lists"),
        ({"x": PUZZLES[:9].astype(float).tolist(), "y": strings_of(SOLUTIONS[:9])}, "'x' has nested lists"),
        ({"row": [{"puzzle": text} for text in strings_of(PUZZLES[:9])]}, "'row' has nested fields"),
        ({"puzzle": [grid.tobytes() for grid in PUZZLES[:9]]}, "'puzzle' has bytes"),
        ({"id": range(9), "puzzle": np.full(9, 1.2e80)}, "'puzzle' has floating-point numbers"),
    ],
)
def test_the_refusal_names_the_form(shell, columns, message):
    pq.write_table(pa.table(columns), "theirs.parquet")
    assert message in shell("sudokugen solve theirs.parquet", code=1).stderr


def test_other_lists_beside_the_grids_get_a_warning():
    pq.write_table(pa.table({"steps": [["a", "b"]] * 9, "quiz": strings_of(PUZZLES[:9])}), "theirs.parquet")
    with pytest.warns(UserWarning, match="'steps' has nested lists"):
        assert np.array_equal(sg.read("theirs.parquet", puzzles=True)[0], PUZZLES[:9])


@pytest.mark.parametrize("codec", ["lz4", "brotli"])
def test_the_refusal_names_the_codec(codec):
    pq.write_table(TABLE.slice(0, 9), "theirs.parquet", compression=codec)
    with pytest.raises(ValueError, match=f"compressed with {codec}"):
        sg.read("theirs.parquet", puzzles=True)
