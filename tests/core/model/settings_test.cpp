// A recipe's settings, as they are stored.
#include <fmt/format.h>
#include <xxhash.h>

#include <cstdint>
#include <filesystem>
#include <string>

#include "base/support/integers.hpp"
#include "core/model/recipe_settings.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

TEST_CASE("every setting of a recipe is an option of the command, and a key of a manifest", "[model]") {
    const Shell shell;
    const std::string help = shell.out("sudokugen puzzles --help");
    const std::string manifest = shell.out(R"(cat "$SOURCE/tests/data/job-v3/manifest.json")");
    for (const detail::RecipeSetting& setting : detail::recipe_settings()) {
        CAPTURE(setting.key);
        CHECK(contains(help, fmt::format(" {} ", setting.names.option)));
        CHECK(contains(manifest, fmt::format("\"{}\": ", setting.key)) == (setting.since <= 3));
    }
}

TEST_CASE("every setting of a recipe comes back from a manifest and from a footer", "[model]") {
    const Shell shell;
    const Digging digging = GENERATE(Digging{}, Digging{Grade::easy, Clues{18, 22}, Symmetry::flip},
                                     Digging{.clues = Clues{7}, .any_solutions = true, .balanced = true});
    const Job job{{Shape(3, 2), UINT64_MAX, Method::exact, true}, {5, 2}, {Format::parquet}, 0, digging};
    run_job(job, shell.path("job"));
    const Job found = find_job(shell.path("job")).value();
    CHECK(found.recipe == job.recipe);
    CHECK(found.digging == job.digging);
    // A conversion writes the footer again from what it has read.
    CHECK_EXIT(
        shell,
        "sudokugen convert job/part-00000.parquet --puzzles --format parquet | cmp - job/part-00000.parquet",
        0, "");
}

TEST_CASE("a manifest that lacks the keys of its version is damaged", "[model]") {
    const std::string version = GENERATE("2", "3");
    CHECK_EXIT(Shell(),
               R"(sudokugen generate -n 2 --out-dir job
        sed -i 's/"manifest_version": 1/"manifest_version": )" +
                   version + "/' job/manifest.json; sudokugen convert job",
               1, "is damaged");
}

TEST_CASE("a job of another stream version is neither resumed nor changed", "[model]") {
    const Shell shell;
    const std::string version = GENERATE("0", "2", "4294967297", "\"1\"");
    const std::string job = "sudokugen generate -c 4 --grids-per-file 2 --seed 1 --out-dir job";
    shell.out(fmt::format(R"({}; rm job/part-00001.txt
        sed -i 's/"stream_version": 1/"stream_version": {}/' job/manifest.json)",
                          job, version));
    CHECK_EXIT(shell, job, 2, "has stream_version " + version);
    CHECK(!std::filesystem::exists(shell.path("job/part-00001.txt")));
}

TEST_CASE("a packed file or a footer of another stream version keeps its grids, and loses its recipe",
          "[model]") {
    NEEDS("python3");
    const Shell shell;
    shell.write("edit.py", R"py(
import struct, zlib
table = bytearray(open("1.parquet", "rb").read())
key = b"sudokugen.stream_version\x18\x01"
table[table.index(key) + len(key)] = ord("2")
footer = len(table) - 8 - struct.unpack("<I", table[-8:-4])[0]
seal = table.index(b"sudokugen.checksum")
table[seal + 20 : seal + 28] = b"%08x" % zlib.crc32(table[footer : seal - 2])
open("2.parquet", "wb").write(table)
)py");
    shell.out(
        "for file in 1.parquet 1.sdg; do sudokugen generate -n 2 -c 3 --seed 7 -o $file; done; "
        "/usr/bin/python3 edit.py");

    // Each block's checksum is seeded with the header's, and with the rows before the block.
    std::string packed = shell.read("1.sdg");
    packed[10] = 2;
    const std::uint64_t seed = XXH3_64bits(packed.data(), 40);
    detail::store(&packed[40], seed);
    const std::size_t closing = packed.size() - 20;
    detail::store(&packed[closing - 8], XXH3_64bits_withSeed(&packed[48], closing - 56, seed));
    detail::store(&packed[closing + 12], XXH3_64bits_withSeed(&packed[closing], 12, seed + 12));
    shell.write("2.sdg", packed);

    for (const std::string suffix : {".parquet", ".sdg"}) {
        CAPTURE(suffix);
        CHECK(shell.out("sudokugen convert 2" + suffix) ==
              shell.out("sudokugen generate -n 2 -c 3 --seed 7"));
        CHECK(contains(shell.out("sudokugen convert --format parquet 1" + suffix), "sudokugen.seed"));
        CHECK(!contains(shell.out("sudokugen convert --format parquet 2" + suffix), "sudokugen.seed"));
        CHECK(shell.out("sudokugen convert --format packed 2" + suffix).at(10) == 0);
    }
}
