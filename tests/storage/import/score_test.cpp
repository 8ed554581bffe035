// Each rule by which a reading is scored, on a sample that calls for it and on one that does not.
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "storage/import/layout/score.hpp"
#include "support/testing.hpp"

namespace sudokugen::detail {
namespace {

const std::string kSound = "1234341221434321";

struct RuleCase {
    std::string rule;
    std::int64_t points;
    std::string text;
    Place place;
    char separator = 0;
};

Notation numerals(const std::string& symbols = "1234") {
    return {Notation::Spacing::glued, 4, symbols};
}

/// A field for each of 16 cells, or of the 4 in a row.
Place cell_fields(std::size_t first, std::size_t cells, std::size_t record_fields, char delimiter = ',') {
    return {.notation = {.spacing = Notation::Spacing::delimited, .side = 4, .delimiter = delimiter},
            .is_whole = cells == 16,
            .field = first,
            .fields = cells,
            .record_fields = record_fields};
}

std::string with_commas(const std::string& cells) {
    std::string text;
    for (const char cell : cells) text += {cell, ','};
    return text.substr(0, text.size() - 1);
}

std::vector<RuleCase> rule_cases() {
    const Place whole{numerals()};
    const Place rows{numerals(), false};
    std::string header = "c0";
    for (int i = 1; i < 16; ++i) header += ",c" + std::to_string(i);
    return {
        {"sound cells", 32, kSound + "\n1.3.3.1.2.4.4.2.\n", whole},
        {"first damaged record", 15 - 4, kSound + '\n' + kSound.substr(1) + '\n', whole},
        {"later damaged records", 7, kSound + '\n' + kSound.substr(1) + '\n' + kSound.substr(1) + '\n',
         whole},
        {"misfits", -4, "1234\n3412\n2143\n4321\n\n12341234123412341234123\n", rows},
        {"missing rows", -4, "1234\n3412\n2143\n", rows},
        {"rare digits", -3, "123.3.1221.3.321\n", whole},
        {"repeated clues", -2, "1134341221434321\n", whole},
        {"zero as a digit", 4, "0123230110323210\n", {numerals("0123")}},
        {"margins", -4, ",2,3,4\n,4,1,2\n,1,4,3\n,3,2,1\n", cell_fields(0, 4, 4), ','},
        {"index as a cell",
         -4 * 4,
         "1 2 3 4 9\n2 4 1 3 9\n3 1 4 2 9\n4 3 2 1 9\n",
         {.notation = numerals(), .is_whole = false, .back = 1}},
        {"trimming amid damage",
         -4,
         "7 " + kSound + "\n7 " + kSound.substr(1) + '\n',
         {.notation = numerals(), .front = 1}},
        {"trimmed noise", -6, "7 1111222233334444\n", {.notation = numerals(), .front = 1}},
        {"outside bars", -8, "| 2 | 3 | 4\n| 4 | 1 | 2\n| 1 | 4 | 3\n| 3 | 2 | 1\n",
         cell_fields(0, 4, 4, '|'), '|'},
        {"named cells", 16, header + '\n' + with_commas(kSound) + '\n', cell_fields(0, 16, 16), ','},
        {"cell left beside", -8 - 1, "Grid: 4," + with_commas(kSound) + '\n', cell_fields(1, 16, 17), ','},
    };
}

std::int64_t points_of(const RuleCase& sample) {
    Buffer text;
    text.append(sample.text);
    const Container container{sample.separator == 0 ? Container::Kind::lines : Container::Kind::table,
                              sample.separator};
    const std::optional<Evidence> found = measure(sample.place, {{as_text(text.bytes()), true}, container});
    REQUIRE(found);
    for (const ScoringRule& rule : scoring_rules()) {
        if (found && rule.name == sample.rule) return rule.points(*found);
    }
    FAIL("there is no such rule");
    return 0;
}

}  // namespace

TEST_CASE("each scoring rule gives its points where it applies, and none to a sound grid", "[import]") {
    std::set<std::string> tested;
    for (const RuleCase& sample : rule_cases()) {
        CAPTURE(sample.rule);
        CHECK(points_of(sample) == sample.points);
        CHECK(points_of({sample.rule, 0, kSound + '\n', {numerals()}}) ==
              (sample.rule == "sound cells" ? 16 : 0));
        tested.insert(sample.rule);
    }
    CHECK(tested.size() == scoring_rules().size());
}

}  // namespace sudokugen::detail
