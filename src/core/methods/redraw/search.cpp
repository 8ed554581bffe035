#include "core/methods/redraw/search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <utility>

namespace sudokugen::detail::redraw {
namespace {

/// A depth-first search for one layer. The diagonals come first, since rows would hit them only by luck.
class LayerSearch {
public:
    /// Without a stream, it tries the cells in their order.
    LayerSearch(const HouseTable& houses, Stream* stream) : houses_(houses), stream_(stream) {}

    /// Among the open cells. False if there is none, or none was found in so many steps.
    bool find(const CellSet& open, std::uint64_t steps, Layer& layer) {
        steps_left_ = steps;
        layer_ = &layer;
        return go_on(open, houses_.has_diagonals ? 0 : HouseTable::kDiagonals);
    }

    /// After `find` has failed: whether it tried everything.
    bool was_complete() const { return steps_left_ > 0; }

    /// `open` without the other cells that share a house with this one.
    CellSet without_rivals(CellSet open, Coordinates cell) const {
        for (const unsigned house :
             std::span(houses_.of_cell[cell.row][cell.column]).first(houses_.most_of_cell))
            open.remove(houses_.cells[house]);
        open.words[cell.row / 4] &= ~(std::uint64_t{0xFFFF} << cell.row % 4 * 16);
        open.toggle(cell);
        return open;
    }

private:
    /// Levels 0 and 1 are the diagonals, and the others the rows.
    bool go_on(const CellSet& open, unsigned level) {
        const unsigned side = houses_.side;
        if (level == HouseTable::kDiagonals + side) return true;
        std::array<Coordinates, kLargestVariantSide> choices;
        std::size_t count = 0;
        if (level < HouseTable::kDiagonals) {
            for (unsigned row = 0; row < side; ++row) {
                choices[count] = {row, level == 0 ? row : side - 1 - row};
                count += open.in_row(row) >> choices[count].column & 1;
            }
        } else {
            const unsigned row = level - HouseTable::kDiagonals;
            for (unsigned rest = open.in_row(row); rest != 0; rest &= rest - 1)
                choices[count++] = {row, static_cast<unsigned>(std::countr_zero(rest))};
        }
        for (; count > 0 && steps_left_ > 0; --count) {
            --steps_left_;
            const std::size_t picked = stream_ != nullptr && count > 1 ? stream_->below(count) : 0;
            const Coordinates cell = std::exchange(choices[picked], choices[count - 1]);
            const CellSet fewer = without_rivals(open, cell);
            (*layer_)[cell.row] = static_cast<std::uint8_t>(cell.column);
            if (reaches_every_house(fewer) && go_on(fewer, level + 1)) return true;
        }
        return false;
    }

    bool reaches_every_house(const CellSet& open) const {
        return std::ranges::all_of(std::span(houses_.cells).first(houses_.count),
                                   [&](const CellSet& house) { return house.meets(open); });
    }

    const HouseTable& houses_;
    Stream* stream_;
    std::uint64_t steps_left_ = 0;
    Layer* layer_ = nullptr;
};

CellSet all_cells(unsigned side) {
    CellSet cells;
    for (unsigned row = 0; row < side; ++row)
        cells.words[row / 4] |= ((std::uint64_t{1} << side) - 1) << row % 4 * 16;
    return cells;
}

void toggle_layer(const Layer& layer, unsigned side, CellSet& cells) {
    for (unsigned row = 0; row < side; ++row) cells.toggle({row, layer[row]});
}

/// Lists the open cells of each row, in the form that a refiller takes.
void list_open_cells(const CellSet& open, unsigned side, std::span<Layer> freed) {
    for (unsigned row = 0; row < side; ++row) {
        unsigned rest = open.in_row(row);
        for (Layer& layer : freed) {
            layer[row] = static_cast<std::uint8_t>(std::countr_zero(rest));
            rest &= rest - 1;
        }
    }
}

}  // namespace

bool search_grid(const HouseTable& houses, unsigned freed, unsigned dead_ends, Refiller& refiller,
                 Stream& stream, Layers& grid) {
    constexpr unsigned kStepsForARow = 64;
    constexpr unsigned kLayersDropped = 2;
    const unsigned side = houses.side;
    LayerSearch search(houses, &stream);
    CellSet open = all_cells(side);
    for (unsigned placed = 0;;) {
        if (placed + freed == side) {
            const std::span<Layer> rest = std::span(grid).subspan(placed, freed);
            list_open_cells(open, side, rest);
            if (refiller.refill(houses, rest, stream) > 0) return true;
        } else if (search.find(open, std::uint64_t{kStepsForARow} * side, grid[placed])) {
            toggle_layer(grid[placed++], side, open);
            continue;
        }
        if (--dead_ends == 0) return false;
        for (unsigned dropped = 0; dropped < kLayersDropped && placed > 0; ++dropped) {
            std::swap(grid[stream.below(placed)], grid[placed - 1]);
            toggle_layer(grid[--placed], side, open);
        }
    }
}

std::optional<Coordinates> find_cell_without_layer(const HouseTable& houses) {
    constexpr std::uint64_t kStepsForACell = 100'000;
    LayerSearch search(houses, nullptr);
    Layer layer{};
    for (unsigned row = 0; row < houses.side; ++row) {
        for (unsigned column = 0; column < houses.side; ++column) {
            const CellSet open = search.without_rivals(all_cells(houses.side), {row, column});
            if (!search.find(open, kStepsForACell, layer) && search.was_complete())
                return Coordinates{row, column};
        }
    }
    return std::nullopt;
}

}  // namespace sudokugen::detail::redraw
