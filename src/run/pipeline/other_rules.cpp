#include "run/pipeline/other_rules.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/support/message.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {
namespace {

/// How many of the records have a solution, if all of those obey the shape's rules. Otherwise 0.
std::size_t count_if_all_obey(const RecordSpan& records, Shape shape) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < records.count; ++i) {
        if (!records.has_solution(i)) continue;
        if (!is_valid({shape, records.view(Layer::solution, i).bytes()})) return 0;
        ++count;
    }
    return count;
}

}  // namespace

/// No row or column may repeat a digit, and over a third of the records must fail by a box. To ask for all
/// would miss the Latin squares of side 4, of which half are Sudoku grids.
bool breaks_only_boxes(const Block& block) {
    if (block.shape.variant() != Variant::classic) return false;
    const RecordSpan records = block.records();
    const Shape latin = Shape::with_side(block.shape.side(), Variant::latin);
    std::size_t failing = 0;
    for (std::size_t i = 0; i < block.count; ++i) {
        const GridView grid = records.has_solution(i) ? records.view(Layer::solution, i) : block[i];
        if (find_clash({latin, grid.bytes()})) return false;
        failing += find_clash(grid) ? 1 : 0;
    }
    return 3 * failing > block.count;
}

Message advise_variants_without_boxes(unsigned side) {
    return message(
        "{}{}", advice_for_side(side),
        is_side(side, Variant::jigsaw) ? message(", or for jigsaws `Variant::jigsaw`") : Message());
}

bool is_map_of_regions(GridView grid) {
    const unsigned side = grid.shape().side();
    if (!is_side(side, Variant::jigsaw)) return false;
    std::vector<std::uint8_t> numbers(cells_of(grid).begin(), cells_of(grid).end());
    renumber_regions(numbers);
    return !find_region_fault(numbers, side);
}

std::optional<Message> advise_stricter_variant(const RecordSpan& records) {
    // Over half of all 4×4 grids obey the windows. At other sides, hardly any grid obeys by chance.
    constexpr std::size_t kFewestAtSide4 = 16;
    const Shape shape = records.shape;
    const std::size_t fewest = shape.side() == 4 ? kFewestAtSide4 : 1;
    for (const Variant variant : {Variant::windows_diagonal, Variant::jigsaw_diagonal,
                                  Variant::latin_diagonal, Variant::diagonal, Variant::windows}) {
        const bool has_windows = without_diagonals(variant) == Variant::windows;
        const bool is_stricter = variant != shape.variant() &&
                                 (has_diagonals(variant) || !has_diagonals(shape.variant())) &&
                                 (without_diagonals(variant) == without_diagonals(shape.variant()) ||
                                  (has_windows && Houses(shape).has_boxes() && shape.is_square()));
        if (!is_stricter || !is_side(shape.side(), variant)) continue;
        if (count_if_all_obey(records, shape.with_variant(variant)) < fewest) continue;
        return message(
            "puzzles have several solutions, but the file's own all obey the rules of the variant {}; try "
            "that with `ReadOptions::variant`",
            to_string(variant));
    }
    return std::nullopt;
}

Message question_other_solution(const RecordSpan& records, std::size_t i) {
    const Shape shape = records.shape;
    const GridView theirs = records.view(Layer::solution, i);
    if (shape.variant() == Variant::classic && !is_valid(theirs) &&
        count_if_all_obey(records, shape.with_variant(Variant::latin)) > 0)
        return message("the file's own solutions obey no boxes, and differ from those found{}",
                       advise_variants_without_boxes(shape.side()));
    const bool is_right = is_valid(theirs) && count_mismatches(theirs, records.view(Layer::puzzle, i)) == 0;
    if (!is_right) return "a solution in the file is wrong by these rules, and differs from the one found";
    return advise_stricter_variant(records).value_or(
        "a puzzle has several solutions, and the file has another than the one found; it may follow further "
        "rules");
}

}  // namespace sudokugen::detail
