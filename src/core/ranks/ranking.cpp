#include "core/ranks/ranking.hpp"

#include <fmt/format.h>

#include "base/support/fail.hpp"
#include "base/support/made_once.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validity.hpp"

namespace sudokugen {
namespace detail {
namespace {

template <unsigned kBoxRows, unsigned kBoxCols>
const Ranking& shared_ranking() {
    return *made_once([] {
        return kBoxRows * kBoxCols == 9 ? make_9x9_ranking() : make_listed_ranking({kBoxRows, kBoxCols});
    });
}

}  // namespace

const Ranking& ranking_for(Shape shape) {
    if (!has_ranks(shape)) {
        require_classic(shape, "ranks exist");
        fail_usage("ranks exist for boxes 1x1, 2x2, 2x3, 3x2 and 3x3 only, not {}", shape.name());
    }
    switch (shape.side()) {
        case 1: return shared_ranking<1, 1>();
        case 4: return shared_ranking<2, 2>();
        case 6: return shape.box_rows() == 2 ? shared_ranking<2, 3>() : shared_ranking<3, 2>();
        default: return shared_ranking<3, 3>();
    }
}

std::string describe_out_of_range(Shape shape, std::string_view rank) {
    return fmt::format("rank {} is out of range: there are {} grids with {} boxes", rank, grid_count(shape),
                       shape.name());
}

}  // namespace detail

bool has_ranks(Shape shape) noexcept {
    return shape.variant() == Variant::classic && shape.box_rows() <= 3 && shape.box_cols() <= 3;
}

Rank grid_count(Shape shape) {
    return detail::ranking_for(shape).count();
}

Rank rank(GridView grid) {
    const detail::Ranking& ranking = detail::ranking_for(grid.shape());
    detail::require_valid(grid);
    return ranking.join(ranking.rank(grid.bytes().data()));
}

Grid unrank(Shape shape, Rank rank) {
    const detail::Ranking& ranking = detail::ranking_for(shape);
    if (rank >= ranking.count())
        detail::fail_data("{}", detail::describe_out_of_range(shape, to_string(rank)));
    Grid grid(shape);
    const detail::TwoDigits digits = ranking.split(rank);
    ranking.unrank({&digits, 1}, grid.bytes().data());
    return grid;
}

std::string to_string(Rank rank) {
    return fmt::format("{}", rank);
}

Rank parse_rank(std::string_view decimal) {
    Rank rank = 0;
    bool is_number = !decimal.empty();
    for (const char c : decimal) {
        is_number = is_number && c >= '0' && c <= '9' && !__builtin_mul_overflow(rank, 10U, &rank) &&
                    !__builtin_add_overflow(rank, static_cast<unsigned>(c - '0'), &rank);
    }
    if (!is_number) detail::fail_data("'{:.60}' is not a rank", decimal);
    return rank;
}

}  // namespace sudokugen
