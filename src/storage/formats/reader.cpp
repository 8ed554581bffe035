#include "storage/formats/reader.hpp"

#include <string_view>

#include "base/support/fail.hpp"
#include "core/model/houses.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

EntrySpec EntrySpec::single(unsigned side, const ReadOptions& options) {
    return {.contents = {options.shape ? *options.shape : Shape::with_side(side, variant_in(options))},
            .knows_boxes = options.shape.has_value(),
            .has_puzzles = options.puzzles,
            .has_grids = !options.puzzles};
}

void EntrySpec::prepare(Block& block) const {
    const Shape shape = entry_shape();
    block.reset(shape, shape.grid_bytes() / (stacking ? shape.side() : 1));
}

Variant variant_in(const ReadOptions& options) {
    if (!options.shape) return options.variant.value_or(options.regions ? Variant::jigsaw : Variant::classic);
    const Variant of_shape = options.shape->variant();
    if (options.variant && options.variant != of_shape)
        fail_usage("`ReadOptions::shape` is of the variant {}, and `ReadOptions::variant` is {}",
                   to_string(of_shape), to_string(*options.variant));
    return of_shape;
}

void require_variant(const ReadOptions& options, Variant stated, std::string_view holder) {
    if ((!options.shape && !options.variant) || variant_in(options) == stated) return;
    fail_data(
        "{} has the variant {}, not {}{}", holder, to_string(stated), to_string(variant_in(options)),
        variant_in(options) != Variant::classic || options.variant
            ? Message()
            : message(
                  "; a size alone means classic grids, so give `ReadOptions::variant` with it, or neither"));
}

void require_shape(const ReadOptions& options, Shape stated, std::string_view holder) {
    require_variant(options, stated.variant(), holder);
    if (!options.shape || *options.shape == stated) return;
    if (!Houses(stated).has_boxes())
        fail_data("{} has side {}, not {}", holder, stated.side(), options.shape->side());
    fail_data("{} has {} boxes, not {}", holder, stated.name(), options.shape->name());
}

void refuse_regions_plane() {
    fail_data("each record ends in a map of regions; for jigsaws, use `Variant::jigsaw`");
}

void refuse_prime_side(std::size_t side) {
    fail_data("the grids have side {}, which no Sudoku grid has{}", side, advice_for_side(side));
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
