#include "storage/formats/columns.hpp"

#include <string>
#include <vector>

#include "support/testing.hpp"

TEST_CASE("a header is ours with or without an optional column, and in no other order", "[formats]") {
    const auto is_ours = [](const std::vector<std::string>& names) {
        return sudokugen::detail::are_own_columns(names, "solution");
    };
    CHECK(is_ours({"index", "solution"}));
    CHECK(is_ours({"index", "puzzle", "solution", "clues", "difficulty"}));
    CHECK(is_ours({"index", "puzzle", "solution", "solutions", "clues", "difficulty"}));
    CHECK(!is_ours({}));
    CHECK(!is_ours({"index", "puzzle"}));
    CHECK(!is_ours({"index", "puzzle", "solution", "difficulty"}));
    CHECK(!is_ours({"index", "puzzle", "solution", "clues", "solutions", "difficulty"}));
    CHECK(!is_ours({"index", "puzzle", "solution", "clues", "difficulty", "source"}));
}
