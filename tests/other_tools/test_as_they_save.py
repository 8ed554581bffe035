"""Folders, files that were added to, and tables that are large only when unpacked."""

import re
import shutil
from pathlib import Path

import dask.dataframe
import datasets
import duckdb
import fastparquet
import numpy as np
import pandas
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import sudokugen as sg

PUZZLES, SOLUTIONS = sg.puzzles(240, seed=1)
FRAME = pandas.DataFrame({"puzzle": sg.to_text(PUZZLES), "solution": sg.to_text(SOLUTIONS)})


def test_their_columns_are_batches():
    table = pa.Table.from_pandas(FRAME)
    for column in (
        FRAME.puzzle,
        table["puzzle"],
        polars.from_arrow(table)["puzzle"],
        datasets.Dataset(table)["puzzle"],
    ):
        assert np.array_equal(sg.solve(column)[0], SOLUTIONS)
    for answers in (
        FRAME.solution.shift(),
        FRAME.solution.astype("string").shift(),
        FRAME.solution.astype(object).shift(),
    ):
        assert sg.mark(FRAME.puzzle, answers).readable.tolist() == [False] + [True] * 239


def test_a_table_of_jigsaws_is_a_batch(shell):
    shell("sudokugen puzzles --variant jigsaw -c 5 --seed 1 -o a.parquet")
    for table in pandas.read_parquet("a.parquet"), polars.read_parquet("a.parquet"):
        assert sg.mark(table[["puzzle", "regions"]], table["solution"], variant="jigsaw").correct.all()


def test_a_folder_from_dask():
    # Its names go part.9, part.10, and the filter leaves the first parts empty.
    parts = dask.dataframe.from_pandas(FRAME.reset_index(names="row"), npartitions=12)
    parts[parts.row >= 45].to_parquet("folder", write_metadata_file=True)
    assert np.array_equal(sg.read("folder", puzzles=True), (PUZZLES[45:], SOLUTIONS[45:]))
    assert np.array_equal(sg.read("folder", start=150, count=30), SOLUTIONS[195:225])
    assert sg.verify("folder", puzzles=True).valid == 195


def test_a_folder_of_partitions():
    frame = FRAME.assign(split=["a"] * 100 + ["b"] * 140)  # noqa: F841 (DuckDB finds it by its name)
    duckdb.sql("COPY frame TO 'folder' (FORMAT parquet, PARTITION_BY split)")
    assert np.array_equal(sg.read("folder"), SOLUTIONS)


@pytest.mark.parametrize("source", ["ours", "release 1.3"])
def test_our_file_after_fastparquet(shell, request, source):
    if source == "ours":
        shell("sudokugen puzzles --box 2x3 -c 5 --start 3 --seed 1 -o a.parquet")
    else:
        shutil.copy(request.path.parents[1] / "data/2x3-v1.parquet", "a.parquet")
    grids = sg.read("a.parquet")
    shutil.copy("a.parquet", "tagged.parquet")
    fastparquet.writer.update_file_custom_metadata("tagged.parquet", {"owner": "me"})
    assert np.array_equal(sg.read("tagged.parquet"), grids)
    fastparquet.write("a.parquet", pandas.read_parquet("a.parquet"), append=True)
    assert np.array_equal(sg.read("a.parquet"), np.concatenate([grids, grids]))


def test_created_by_has_the_specifications_form():
    sg.write("a.parquet", SOLUTIONS)
    assert re.fullmatch(
        r"\w+ version \d+\.\d+\.\d+ \(build \w+\)", pq.ParquetFile("a.parquet").metadata.created_by
    )


def test_an_arrow_stream_is_named():
    table = pa.Table.from_pandas(FRAME)
    with pa.ipc.new_stream("a.arrow", table.schema) as stream:
        stream.write_table(table)
    with pytest.raises(ValueError, match="an Arrow stream"):
        sg.read("a.arrow")


@pytest.mark.parametrize("use_dictionary", [True, False])
@pytest.mark.filterwarnings("ignore:.*the column 'note' has .* that would unpack to")
def test_long_notes_are_not_unpacked(shell, use_dictionary):
    table = pa.Table.from_pandas(FRAME).append_column("note", [["lorem ipsum " * 100_000] * 240])
    pq.write_table(table, "a.parquet", compression="zstd", use_dictionary=use_dictionary)
    assert (
        shell("ulimit -d 200000; sudokugen verify a.parquet --puzzles -j 1").stdout
        == "240 valid, 0 invalid\n"
    )


def test_a_value_that_is_too_long_is_refused_unread(shell):
    pq.write_table(pa.table({"solution": ["1" * 300_000_000]}), "a.parquet", compression="zstd")
    assert (
        "would unpack to 300 MB" in shell("ulimit -d 200000; sudokugen convert a.parquet -j 1", code=1).stderr
    )


def test_a_column_that_is_not_needed_is_not_decoded():
    frame = FRAME.assign(note=[f"note {i}" for i in range(240)])
    pq.write_table(
        pa.Table.from_pandas(pandas.concat([frame] * 10, ignore_index=True)), "a.parquet", row_group_size=2000
    )
    start = pq.ParquetFile("a.parquet").metadata.row_group(1).column(2).dictionary_page_offset
    with open("a.parquet", "r+b") as table:
        table.seek(start)
        table.write(b"\xff" * 20)
    assert sg.verify("a.parquet").valid == 2400


def test_many_columns_of_marks_are_no_grids():
    pq.write_table(
        pa.table({"solution": FRAME.solution[:3]} | {f"c{i}": ["-"] * 3 for i in range(500)}), "a.parquet"
    )
    assert np.array_equal(sg.read("a.parquet"), SOLUTIONS[:3])


@pytest.mark.parametrize("separator", ["", ","])
def test_a_grid_that_has_become_the_header_gets_a_warning(separator):
    with open("a.csv", "w") as table:
        table.writelines(separator.join(line) + "\n" for line in sg.to_text(SOLUTIONS))
    pandas.read_csv("a.csv", dtype=str).to_parquet("a.parquet")
    with pytest.warns(UserWarning, match="names of the columns look like a grid"):
        assert np.array_equal(sg.read("a.parquet"), SOLUTIONS[1:])


def test_parts_must_count_their_digits_alike(shell):
    puzzles = sg.puzzles(100, seed=1)[0].reshape(-1, 81).astype(int) - 1
    lone = np.where(puzzles[:1] == 0, -1, puzzles[:1])
    Path("all").mkdir()
    for name, part in ("a", puzzles), ("b", lone):
        pq.write_table(pa.table({"puzzle": part.tolist()}), f"all/{name}.parquet")
    for verb in "convert", "verify":
        refusal = shell(f"sudokugen {verb} all --puzzles --from-blank -1", code=2).stderr
        assert "b.parquet: its digits seem to count from 1" in refusal
    read = shell("sudokugen convert all --puzzles --from-blank -1 --from-alphabet 012345678").stdout
    assert read.split()[-1] == sg.to_text((lone + 1).reshape(9, 9))


def test_an_answer_after_long_prose_is_checked(shell):
    puzzles, solutions = (sg.to_text(grids) for grids in sg.puzzles(4, seed=1))
    answers = [*solutions[:3], "Let me think. " * 9000 + solutions[0]]
    pq.write_table(pa.table({"puzzle": puzzles, "answer": answers}), "a.parquet")
    assert shell("sudokugen verify a.parquet --puzzles", code=1).stdout.endswith("3 valid, 1 invalid\n")


def test_an_unneeded_column_may_have_any_codec(shell):
    grids = sg.to_text(sg.grids(3, seed=1))
    table = pa.table({"grid": grids, "note": ["a", "b", "c"]})
    pq.write_table(table, "a.parquet", compression={"grid": "zstd", "note": "lz4"})
    done = shell("sudokugen convert a.parquet")
    assert done.stdout.split() == grids
    assert "'note' has pages compressed with lz4" in done.stderr


def test_a_column_of_nested_lists_is_an_array():
    puzzles, solutions = sg.puzzles(3, seed=1)
    assert sg.mark(pa.array(puzzles.tolist()), pa.array(solutions.tolist()))
