// It starts from boxes, or from the nearest thing at a side that has none. Then it lets neighbouring regions
// trade a cell each, at random, wherever both stay connected.
#include "core/methods/redraw/random_regions.hpp"

#include <array>
#include <cstddef>
#include <span>

#include "core/model/regions.hpp"

namespace sudokugen::detail::redraw {
namespace {

/// After so many, the regions overlap the boxes hardly more than by chance. At 9×9 the best matching regions
/// cover 47.6 cells of the boxes, and 47.5 after five times as many tries.
unsigned tries_for(unsigned side) {
    return side * side * side * side;
}

/// The map has a frame of cells that are in no region, so that each cell has eight neighbours.
constexpr int kStride = 16;
/// Clockwise from the one above. Every second shares an edge with the cell.
constexpr std::array<int, 8> kAround = {-kStride, -kStride + 1, 1,  kStride + 1,
                                        kStride,  kStride - 1,  -1, -kStride - 1};

/// By the set of a cell's neighbours that are in its region: whether those at its edges are joined to each
/// other around it. The region then stays connected without the cell.
constexpr std::array<bool, 256> kCanLeave = [] {
    std::array<bool, 256> can_leave{};
    for (unsigned ring = 0; ring < can_leave.size(); ++ring) {
        unsigned groups = 0;
        for (unsigned edge = 0; edge < kAround.size(); edge += 2) {
            const unsigned from_here = (ring | ring << 8) >> edge & 7;
            groups += (from_here & 1) != 0 && from_here != 7 ? 1 : 0;
        }
        can_leave[ring] = groups == 1;
    }
    return can_leave;
}();

class TradingMap {
public:
    /// Winds through bands that are about as high as a box, a column at a time, and cuts that path into
    /// regions.
    explicit TradingMap(unsigned side) : side_(side) {
        const unsigned bands = side / (side < 9 ? 2 : 3);
        for (unsigned band = 0, passed = 0; band < bands; ++band) {
            for (unsigned step = 0; step < side; ++step) {
                for (unsigned row = side * band / bands; row < side * (band + 1) / bands; ++row, ++passed) {
                    const std::uint8_t cell = cell_at(row, band % 2 == 0 ? step : side - 1 - step);
                    members_[passed / side + 1][passed % side] = cell;
                    regions_[cell] = static_cast<std::uint8_t>(passed / side + 1);
                }
            }
        }
    }

    void try_trade(Stream& stream) {
        // These draws need not be exactly uniform.
        std::uint64_t word = stream.next();
        const auto giver = static_cast<std::uint8_t>(1 + Stream::take(word, side_));
        std::uint8_t& given = members_[giver][Stream::take(word, side_)];
        const std::uint8_t taker = regions_[given + kAround[2 * Stream::take(word, 4)]];
        if (taker == 0 || taker == giver || !can_leave(given)) return;
        regions_[given] = taker;
        const auto start = static_cast<unsigned>(Stream::take(word, side_));
        for (unsigned i = start; i < start + side_; ++i) {
            std::uint8_t& returned = members_[taker][i < side_ ? i : i - side_];
            if (!touches(returned, giver) || !can_leave(returned)) continue;
            regions_[returned] = giver;
            return std::swap(given, returned);
        }
        regions_[given] = giver;
    }

    /// `turn` picks one of the eight ways to turn or mirror it.
    void write(unsigned turn, std::uint8_t* regions) const {
        const auto mirrored = [&](unsigned line, unsigned bit) {
            return (turn & bit) != 0 ? side_ - 1 - line : line;
        };
        for (unsigned row = 0; row < side_; ++row) {
            for (unsigned column = 0; column < side_; ++column) {
                const std::uint8_t region = regions_[cell_at(mirrored(row, 1), mirrored(column, 2))];
                regions[(turn & 4) != 0 ? column * side_ + row : row * side_ + column] = region;
            }
        }
    }

private:
    static std::uint8_t cell_at(unsigned row, unsigned column) {
        return static_cast<std::uint8_t>((row + 1) * kStride + column + 1);
    }

    bool touches(int cell, unsigned region) const {
        bool does_touch = false;
        for (std::size_t edge = 0; edge < kAround.size(); edge += 2)
            does_touch |= regions_[cell + kAround[edge]] == region;
        return does_touch;
    }

    bool can_leave(int cell) const {
        unsigned ring = 0;
        for (std::size_t i = 0; i < kAround.size(); ++i)
            ring |= (regions_[cell + kAround[i]] == regions_[cell] ? 1U : 0U) << i;
        return kCanLeave[ring];
    }

    unsigned side_;
    std::array<std::uint8_t, std::size_t{kStride} * kStride> regions_{};  ///< By cell.
    std::array<std::array<std::uint8_t, Regions::max_side>, Regions::max_side + 1>
        members_{};  ///< By region.
};

}  // namespace

void draw_regions(unsigned side, Stream& stream, std::uint8_t* regions) {
    TradingMap map(side);
    for (unsigned tries = tries_for(side); tries > 0; --tries) map.try_trade(stream);
    map.write(static_cast<unsigned>(stream.below(8)), regions);
    renumber_regions({regions, std::size_t{side} * side});
}

}  // namespace sudokugen::detail::redraw
