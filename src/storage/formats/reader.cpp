#include "storage/formats/reader.hpp"

#include "base/support/fail.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

EntrySpec EntrySpec::single(unsigned side, const ReadOptions& options) {
    return {.contents = {options.shape ? *options.shape : shapes_with_side(side).front()},
            .knows_boxes = options.shape.has_value(),
            .has_puzzles = options.puzzles,
            .has_grids = !options.puzzles};
}

void EntrySpec::prepare(Block& block) const {
    block.reset(contents.shape, contents.shape.grid_bytes() / (stacking ? contents.shape.side() : 1));
}

void remark(const ReadOptions& options, const Message& what, bool is_doubt) {
    if (is_doubt && options.on_doubt) options.on_doubt(what.text);
    if (options.on_remark) options.on_remark(what, is_doubt);
}

bool zero_stays_a_digit(const ReadOptions& options, bool has_other_blanks, bool may_be_ours,
                        EntrySpec& spec) {
    if (!options.puzzles || !options.blank.empty() || !options.alphabet.empty()) return true;
    if (!has_other_blanks && !may_be_ours)
        fail_usage(
            "0 could be a blank or a symbol; say which mark is the blank with `ReadOptions::blank`: 0, or "
            "else a dot");
    spec.doubts.push_back(message(
        "reading 0 as {}; naming the blank with `ReadOptions::blank` settles that",
        has_other_blanks ? "a symbol, not as a blank" : "a blank, though the highest digit never occurs"));
    return has_other_blanks;
}

}  // namespace sudokugen::detail
