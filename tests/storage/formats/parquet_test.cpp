// Other programs are the oracles for Parquet in tests/other_tools. These tests need none of them.
#include <filesystem>
#include <fstream>
#include <ios>
#include <sstream>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::contains;
using testing::Outcome;
using testing::Shell;

namespace {

const std::filesystem::path kStoredTables = SUDOKUGEN_SOURCE_DIR "/tests/data/tables";

std::string bytes_of_file(const std::filesystem::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

/// The puzzles and solutions that a file has, or else the message that refuses it.
std::string contents_or_refusal(const std::filesystem::path& path) {
    std::string cells;
    const auto refusal = testing::error_of(ErrorKind::invalid_data, [&] {
        const RunOptions one_thread{.threads = 1};
        const PuzzleBatch batch = BatchReader(path, {.puzzles = true}, one_thread).read(1000, one_thread);
        cells.assign(batch.bytes.begin(), batch.bytes.end());
        if (batch.solutions) cells.append(batch.solutions->begin(), batch.solutions->end());
    });
    return refusal ? "refused: " + *refusal : cells;
}

}  // namespace

TEST_CASE("Parquet reads back as the rows of csv, from a file or a pipe", "[formats]") {
    const std::string making =
        GENERATE("generate -n 1 -c 3", "generate --box 3x2 -c 9000 --start 77",
                 "generate -c 2100 --alphabet 987654321", "generate --box 4x9 -c 3", "generate -n 16 -c 2",
                 "puzzles -c 2100 --blank ';'", "puzzles --box 3x2 -c 3 --any-solutions --clues 0",
                 "puzzles -n 6 -c 3 --any-solutions --clues 99 --blank x");
    CAPTURE(making);
    const std::string spelling = contains(making, "--alphabet") ? making.substr(making.find("--alphabet"))
                                 : contains(making, "--blank")  ? making.substr(making.find("--blank"))
                                                                : "";
    const std::string options = (making.starts_with("puzzles") ? "--puzzles " : "") + spelling;
    const Outcome outcome = Shell().run("sudokugen " + making + " --seed 1 -o a.csv; sudokugen " + making +
                                        " --seed 1 -o a.parquet; options=(" + options + R"()
        set -e
        sudokugen convert a.parquet "${options[@]}" --format csv | cmp - a.csv
        gzip <a.parquet | sudokugen convert - "${options[@]}" --format parquet | cmp - a.parquet)");
    CHECK(outcome.err.empty());
    CHECK(outcome.code == 0);
}

TEST_CASE("a huge grid is one value of Parquet", "[formats]") {
    CHECK(Shell().out(R"(making='puzzles -n 39 -c 2 --any-solutions --clues 5000 --seed 1'
        sudokugen $making -o a.parquet
        sudokugen convert a.parquet --puzzles --format raw | cmp - <(sudokugen $making --format raw) && echo same)") ==
          "same\n");
}

TEST_CASE("Parquet's row groups and bytes do not depend on the threads or the source", "[formats][threads]") {
    CHECK(Shell().out(R"(making='generate -c 270000 --seed 1 --format parquet'
        sudokugen $making -j 1 >one; sudokugen $making -j 3 | cmp - one
        sudokugen generate -c 270000 --seed 1 --format packed | sudokugen convert - -j 3 --format parquet | cmp - one
        echo $(($(wc -c <one) / 270000)); sudokugen verify one -j 3)") == "36\n270000 valid, 0 invalid\n");
}

TEST_CASE("every verb takes Parquet", "[formats]") {
    CHECK(Shell().out(
              R"sh(sudokugen puzzles -c 50 --seed 1 -o p.parquet; sudokugen puzzles -c 50 --seed 1 -o p.csv
        for verb in solve 'canonical --puzzles' 'shuffle --puzzles --seed 2 --copies 3'; do
            cmp <(sudokugen $verb p.parquet --format parquet | sudokugen convert - --puzzles --format csv) \
                <(sudokugen $verb p.csv --format csv | sudokugen convert - --puzzles --format csv)
        done
        for f in p.parquet p.csv; do sudokugen render $f --puzzles --index 7 -o $f.svg; done; cmp p.*.svg
        sudokugen decompose p.parquet | sudokugen compose - -o g.parquet
        sudokugen convert g.parquet | cmp - <(sudokugen convert p.parquet --column solution)
        sudokugen verify p.parquet --puzzles --minimal)sh") == "50 valid, 0 invalid\n");
}

TEST_CASE("what Parquet cannot hold is refused before any work", "[formats]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate -o a.parquet.zst", 2, "compressed already");
    CHECK_EXIT(shell, "sudokugen generate --format parquet --compress --out-dir job", 2,
               "compressed already");
    CHECK_EXIT(shell, "sudokugen generate -c 2 --start 9223372036854775807 -o a.parquet", 2, "signed index");
    CHECK_EXIT(shell, "sudokugen generate -n 142 --format parquet --out-dir job --dry-run", 2, "at most");
    CHECK(shell.out("ls").empty());
    shell.out("sudokugen puzzles --box 2x3 -o a.parquet; sudokugen generate -o a.txt");
    CHECK_EXIT(shell, "sudokugen convert a.parquet --box 3x2", 1, "the file has 2x3 boxes");
    CHECK_EXIT(shell, "sudokugen convert a.parquet --from-alphabet 654321", 2, "states its own symbols");
    CHECK_EXIT(shell, "sudokugen convert a.txt --from parquet", 1, "not a Parquet file");
    CHECK_EXIT(shell, "cat a.parquet a.parquet | sudokugen convert -", 1, "cannot be joined");
}

TEST_CASE("a grid that starts with the letters of Parquet's magic is still text", "[formats]") {
    CHECK(
        Shell().out(
            R"(sudokugen generate -n 2 --seed 7 | tr 1342 PAR1 | tee grid | sudokugen verify -; cut -c-4 grid)") ==
        "1 valid, 0 invalid\nPAR1\n");
}

TEST_CASE("no cut and no changed byte in our Parquet gives other puzzles", "[formats]") {
    const Shell shell;
    shell.out("sudokugen puzzles --box 2x3 -c 5 --seed 1 --alphabet 654321 -o sound.parquet");
    const std::string sound = shell.read("sound.parquet");
    const std::string expected = contents_or_refusal(shell.path("sound.parquet"));
    REQUIRE(expected.size() == 360);
    const auto outcome_of = [&](const std::string& bytes) {
        shell.write("a.parquet", bytes);
        return contents_or_refusal(shell.path("a.parquet"));
    };
    std::size_t harmless = 0;
    for (std::size_t at = 0; at < sound.size(); ++at) {
        CAPTURE(at);
        if (at > 0) CHECK(contains(outcome_of(sound.substr(0, at)), "at byte " + std::to_string(at)));
        for (const int flipped : {1, 16, 128, static_cast<int>(sound[at])}) {
            std::string damaged = sound;
            damaged[at] = static_cast<char>(damaged[at] ^ flipped);
            const std::string outcome = outcome_of(damaged);
            CAPTURE(flipped, outcome);
            CHECK((outcome == expected || (outcome.starts_with("refused: ") && contains(outcome, "byte"))));
            harmless += outcome == expected && damaged != sound ? 1 : 0;
        }
    }
    // Only the pages' headers and the footer's last fields have no checksum.
    CHECK(harmless < sound.size() / 4);
}

TEST_CASE("the tables that other programs saved are read", "[formats]") {
    const Shell shell;
    shell.out("sudokugen puzzles -n 2 -c 12 --seed 1 --format csv | sed '4s/,[1-4]\\{16\\},/,,/' >expected");
    std::size_t tables = 0;
    for (const auto& entry : std::filesystem::directory_iterator(kStoredTables)) {
        if (entry.path().extension() != ".parquet") continue;
        CAPTURE(entry.path());
        shell.write("table", bytes_of_file(entry.path()));
        const Outcome outcome = shell.run("sudokugen convert table --puzzles --format csv");
        CHECK(outcome.out == shell.read("expected"));
        CHECK((outcome.err.empty() || outcome.err.starts_with("sudokugen: table: not read: the field")));
        ++tables;
    }
    CHECK(tables == 6);
}

TEST_CASE("sizes that a table claims are not allocated", "[formats]") {
    const Shell shell;
    const std::string sound = bytes_of_file(kStoredTables / "pyarrow-plain-zstd.parquet");
    // The first page's header has its kind, its two sizes, and then its number of values.
    REQUIRE(sound.substr(4, 3) == "\x15\x06\x15");
    const std::string two_gigabytes = "\xFE\xFF\xFF\xFF\x0F";
    for (const std::size_t at : {7, 10, 13}) {
        CAPTURE(at);
        std::string claiming = sound;
        const std::size_t length = (sound[at] & 0x80) != 0 ? 2 : 1;
        shell.write("table", claiming.replace(at, length, two_gigabytes));
        CHECK_EXIT(shell, "sudokugen convert table --puzzles", 1, "at byte 4: ");
    }
    shell.write("table", sound.substr(0, sound.size() - 8) + "\xFF\xFF\xFF\xFFPAR1");
    CHECK_EXIT(shell, "sudokugen convert table --puzzles", 1, "more than the file's");
}

TEST_CASE("the stored Parquet file and job open", "[formats]") {
    CHECK(Shell().out(R"(cp -r "$SOURCE"/tests/data/{2x3-v1.parquet,job-parquet} .
        sudokugen convert 2x3-v1.parquet --puzzles --format csv |
            cmp - <(sudokugen puzzles --box 2x3 -c 5 --start 3 --seed 1 --format csv)
        sudokugen convert job-parquet | cmp - <(sudokugen generate -c 5 --seed 1)
        rm job-parquet/part-00001.parquet
        sudokugen generate -c 5 --grids-per-file 3 --format parquet --out-dir job-parquet
        sudokugen verify job-parquet)") == "5 valid, 0 invalid\n");
}

TEST_CASE("a stored Parquet file keeps its counts of solutions", "[formats]") {
    CHECK(
        Shell().out(R"(sudokugen convert "$SOURCE"/tests/data/counted-v1.parquet --puzzles --format csv)") ==
        "index,puzzle,solution,solutions,clues,difficulty\n"
        "0,1...............,1243432134122134,2,1,\n"
        "1,1..4.4.12.434.1.,1234342121434312,1,9,easy\n");
}
