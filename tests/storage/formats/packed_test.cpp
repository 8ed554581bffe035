#include <xxhash.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::Shell;

namespace {

Rank bits_of(const std::string& bytes, std::size_t first, std::size_t count) {
    Rank value = 0;
    for (std::size_t i = first + count; i-- > first;)
        value = value << 1 | (static_cast<unsigned char>(bytes.at(i / 8)) >> i % 8 & 1U);
    return value;
}

std::uint64_t field(const std::string& bytes, std::size_t offset, std::size_t size) {
    return static_cast<std::uint64_t>(bits_of(bytes, 8 * offset, 8 * size));
}

Verdict verdict_on(const Shell& shell, const std::string& bytes) {
    shell.write("damaged", bytes);
    const std::filesystem::path path = shell.path("damaged");
    return verify({&path, 1}, {}, {.threads = 1});
}

}  // namespace

TEST_CASE("a packed file is laid out as its specification says", "[formats]") {
    const std::string file =
        Shell().out("sudokugen generate -c 2050 --start 7 --seed 99 --unique --format packed");
    CHECK(file.substr(0, 8) == "\x89SDG\r\n\x1A\n");
    const std::vector<std::uint64_t> header = {
        field(file, 8, 2),  field(file, 10, 2), field(file, 12, 2), field(file, 14, 2), field(file, 16, 1),
        field(file, 17, 1), field(file, 18, 2), field(file, 20, 4), field(file, 24, 8), field(file, 32, 8)};
    CHECK(header == std::vector<std::uint64_t>{1, 1, 3, 3, 2, 1, 9, 2048, 99, 7});
    CHECK(field(file, 40, 8) == XXH3_64bits(file.data(), 40));

    // Seek straight to the second block, which holds two ranks in 19 bytes.
    const std::size_t block = 48 + 4 + 2048 * 73 / 8 + 8;
    CHECK(field(file, block, 4) == 2 * 9);
    CHECK(unrank(Shape(3), bits_of(file, 8 * (block + 4) + 73, 73)) ==
          Generator({Shape(3), 99, Method::exact, true}).grid(7 + 2049));
    CHECK(field(file, block + 23, 8) ==
          XXH3_64bits_withSeed(&file[block], 23, field(file, 40, 8) + 2048 * 9));
    CHECK(
        (field(file, block + 31, 4) == 0 && field(file, block + 35, 8) == 2050 && file.size() == block + 51));
    CHECK(file.size() * 10 <= 2050 * 101);
}

TEST_CASE("shapes without ranks pack their cells", "[formats]") {
    const std::string file = Shell().out("sudokugen generate -n 5 --seed 3 --format packed");
    oracle::Cells cells(625);
    for (std::size_t i = 0; i < cells.size(); ++i)
        cells[i] = static_cast<unsigned>(bits_of(file, 8 * 52 + 5 * i, 5)) + 1;
    CHECK(cells == oracle::cells_of(Generator({Shape(5), 3}).grid(0)));
}

TEST_CASE("any cut or flipped byte of a packed file is reported", "[formats]") {
    const Shell shell;
    const std::string options = GENERATE("-n 1 -c 9", "-n 2 -c 5", "-c 3", "--box 2x4 -c 2");
    const std::string file = shell.out("sudokugen generate --seed 1 --format packed " + options);
    REQUIRE(verdict_on(shell, file).ok());
    CHECK_FALSE(verdict_on(shell, file + 'x').ok());
    for (std::size_t at = 0; at < file.size(); ++at) {
        CAPTURE(options, at);
        REQUIRE_FALSE(verdict_on(shell, file.substr(0, at)).ok());
        for (const int mask : {1, 16, 255}) {
            std::string flipped = file;
            flipped[at] = static_cast<char>(flipped[at] ^ mask);
            const Verdict verdict = verdict_on(shell, flipped);
            REQUIRE_FALSE(verdict.ok());
            // Only damage to the end marker leaves the block before it readable.
            REQUIRE((verdict.valid == 0 || at >= file.size() - 20));
        }
    }
}

TEST_CASE("a damaged block costs only its own grids and blocks cannot move", "[formats]") {
    const Shell shell;
    std::string file = shell.out("sudokugen generate -c 7000 --seed 1 --format packed");
    constexpr std::size_t kBlock = 4 + 2048 * 73 / 8 + 8;
    CHECK_FALSE(verdict_on(shell, file.substr(0, 48 + kBlock)).ok());
    CHECK(verdict_on(shell, file.substr(0, 48) + file.substr(48 + kBlock)).valid == 0);
    file[48 + kBlock + 100] ^= 4;
    const Verdict verdict = verdict_on(shell, file);
    CHECK((verdict.valid == 7000 - 2048 && verdict.invalid == 2048));
}

TEST_CASE("a huge grid is packed in pieces and a conversion keeps the header", "[formats]") {
    CHECK(Shell().out(R"(
        sudokugen generate -n 39 --seed 1 --start 5 -o grid.sdg
        sudokugen convert grid.sdg --format packed | cmp - grid.sdg
        sudokugen convert grid.sdg --format csv | cmp - <(sudokugen generate -n 39 --seed 1 --start 5 --format csv)
        head -c 1000 grid.sdg >cut.sdg
        sudokugen verify cut.sdg | grep -c 'cannot hold one grid' || true)") == "1\n");
}

TEST_CASE("files and jobs of format version 1 still open", "[formats]") {
    CHECK(Shell().out(R"(
        cp -r "$SOURCE"/tests/data/* .
        sudokugen convert 3x3-v1.sdg | cmp - <(sudokugen generate -c 20 --seed 1)
        sudokugen convert 3x4-v1.sdg | cmp - <(sudokugen generate --box 3x4 -c 3 --seed 1)
        rm job-v1/part-00001.txt
        sudokugen generate -c 5 --grids-per-file 2 --out-dir job-v1
        diff -r job-v1 "$SOURCE"/tests/data/job-v1
        sudokugen verify job-v1)") == "5 valid, 0 invalid\n");
}
