#include <png.h>

#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::Shell;

TEST_CASE("an SVG has the chosen grid's digits and its box lines", "[pictures]") {
    const Shell shell;
    shell.out(
        "sudokugen generate --box 2x3 -c 9000 --seed 1 -o grids.txt; sudokugen render grids.txt --index 4500 "
        "-o grid.svg");
    CHECK(shell.out("sed 's/<[^>]*>//g' grid.svg | tr -d '\\n'; echo") ==
          shell.out("sed -n 4501p grids.txt"));
    CHECK(testing::contains(shell.read("grid.svg"),
                            "M0 0h240M0 80h240M0 160h240M0 240h240M0 0v240M120 0v240M240 0v240\""));
    CHECK_EXIT(shell, "sudokugen render grids.txt -o grid.svg", 2, "--force");
    CHECK_EXIT(shell, "sudokugen render grids.txt --index 9000 -o other.svg", 2, "from 0 to 8999");
    CHECK_EXIT(shell, "sudokugen render grids.txt -o grid.jpg", 2, ".svg or .png");
    CHECK_EXIT(shell, "sed 2s/1/2/ grids.txt >bad; sudokugen render bad --index 1 -o other.svg", 1,
               "bad:2: grid 2");
    CHECK_EXIT(shell, "sudokugen render bad --index 2 -o other.svg", 0, "");
    CHECK_EXIT(shell, "sudokugen generate -n 17 | sudokugen render - -o big.svg", 2, "use .png");
}

TEST_CASE("an SVG has the symbols of the alphabet that is given", "[pictures]") {
    const testing::Shell shell;
    const auto drawn = [&](const std::string& alphabet, const std::string& size) {
        return shell.out("sudokugen generate --seed 1 " + size + " --alphabet '" + alphabet +
                         "' | sudokugen render - --force -o a.svg --alphabet '" + alphabet +
                         "' && grep -o '[^>]*</text' a.svg | cut -d'<' -f1 | LC_ALL=C sort -u | tr -d '\\n'");
    };
    CHECK(drawn("0123456789ABCDEF", "-n 4") == "0123456789ABCDEF");
    CHECK(drawn("<&ab", "-n 2") == "&amp;&lt;ab");
}

TEST_CASE("a PNG has one colour for each digit", "[pictures]") {
    const Shell shell;
    const Grid grid = Generator({Shape(GENERATE(17U, 39U)), 1}).grid(0);
    const unsigned side = grid.shape().side();
    render(grid, {shell.path("grid.png")});

    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_file(&image, shell.path("grid.png").c_str()) != 0);
    image.format = PNG_FORMAT_RGBA;
    std::vector<std::uint32_t> pixels(std::size_t{image.width} * image.height);
    REQUIRE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) != 0);
    REQUIRE((image.width == image.height && image.width % side == 0));

    const unsigned scale = image.width / side;
    std::set<std::pair<unsigned, std::uint32_t>> pairs;
    std::set<std::uint32_t> colours;
    for (unsigned i = 0; i < pixels.size(); i += 7) {
        pairs.emplace(grid(i / image.width / scale, i % image.width / scale), pixels[i]);
        colours.insert(pixels[i]);
    }
    CHECK(pairs.size() == side);
    CHECK(colours.size() == side);
}
