#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::Shell;

TEST_CASE("sample prints the library's objects", "[paper]") {
    const Shell shell;
    Random for_pi(5, 2);
    Random for_sigma(5, 2);
    const PiMatrix pi = random_pi(3, for_pi);
    const SigmaMatrix sigma = random_sigma(3, for_sigma);
    std::string pi_text = "\n";
    std::string sigma_text = "\n";
    for (unsigned i = 0; i < 18; ++i) pi_text += std::to_string(pi(i / 3, i % 3)) + (i % 3 == 2 ? '\n' : ' ');
    for (unsigned i = 0; i < 81; ++i)
        sigma_text += std::string(sigma(i / 9, i % 9) ? "1" : "0") + (i % 9 == 8 ? '\n' : ' ');
    CHECK(shell.out("sudokugen sample pi -n 3 -c 3 --seed 5").ends_with(pi_text));
    CHECK(shell.out("sudokugen sample sigma -n 3 -c 3 --seed 5").ends_with(sigma_text));
    for (const std::string method : {"direct", "deletion", "rejection"}) {
        const std::string define =
            "draw='sudokugen sample permutation -n 4 -c 20000 --seed 1 --method " + method;
        CHECK(shell.out(define + "'; $draw -j 1 | cmp - <($draw -j 3); $draw | sort -u | wc -l") == "24\n");
    }
    CHECK(shell.out("sudokugen sample sigma -n 33 -c 2 | tr -cd 1 | wc -c") == "2178\n");
    CHECK(shell.out("sudokugen sample sigma -n 2 -c 9 --method rejection | tr -cd 1 | wc -c") == "36\n");
    CHECK_EXIT(shell, "sudokugen sample sigma -n 3 --method rejection", 2, "probability 1.93e-20");
    CHECK_EXIT(shell, "sudokugen sample pi -n 256", 2, "1 to 255");
    CHECK_EXIT(shell, "sudokugen sample grid", 2, "permutation, pi, sigma");
}

TEST_CASE("compose gives back what decompose took apart", "[paper]") {
    const std::string options = GENERATE("-n 1 -c 3", "-n 2 -c 9", "-n 3 -c 2100", "-n 6 -c 2");
    CHECK(Shell().out("sudokugen generate --seed 1 -o grids.npy " + options + R"(
        sudokugen convert grids.npy -o grids.txt
        sudokugen decompose grids.txt | sudokugen compose - | cmp - grids.txt
        sudokugen decompose grids.npy --as sigma | sudokugen compose - --format npy | cmp - grids.npy
        sudokugen decompose grids.txt -o layers.zst; head -c 4 layers.zst | cmp - <(printf '\x28\xB5\x2F\xFD'); sudokugen compose layers.zst | cmp - grids.txt
        echo same)") == "same\n");
}

TEST_CASE("compose names the layers and the cell that clash", "[paper]") {
    const Shell shell;
    shell.out(
        "printf '1234341221434321\\n%.0s' 1 2 | sudokugen decompose - >pi; sudokugen compose pi | sudokugen "
        "decompose - --as sigma >sigma");
    CHECK(shell.read("pi").starts_with("1 2\n1 2\n1 2\n1 2\n\n"));
    CHECK_EXIT(shell, "{ sed -n 1,35p pi; sed -n 6,9p pi; } | sudokugen compose -", 1,
               ":21: grid 2: layers 2 and 4 are not disjoint: both take row 1, column 2");
    CHECK_EXIT(shell, "sed -n 1,14p pi | sudokugen compose -", 1, "4 layers, not 3");
    CHECK_EXIT(shell, "sed -n 1,12p pi | sudokugen compose -", 1,
               ":11: grid 1: layer 3: the matrix ends after 2 of its 4 rows");
    CHECK_EXIT(shell, "sed '7s/.*/2 2/' pi | sudokugen compose -", 1,
               "layer 2: row 2 of the Pi matrix is not a permutation");
    CHECK_EXIT(shell, "sed '2s/0/1/' sigma | sudokugen compose -", 1, "not a Sigma matrix");
    CHECK_EXIT(shell, "sed 1s/1/x/ pi | sudokugen compose -", 1, ":1: grid 1: layer 1");
    CHECK_EXIT(shell, "sudokugen generate | sudokugen compose -", 1, "spaces between them");
    CHECK_EXIT(shell, "sudokugen compose /dev/null", 1, "no matrices");
    CHECK_EXIT(shell, "sudokugen generate --box 2x3 -c 9 | sudokugen decompose -", 2, "square boxes");
}
