// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <span>

#include "base/random/stream.hpp"
#include "base/support/watch.hpp"
#include "core/model/houses.hpp"
#include "sudokugen/symmetry.hpp"

namespace sudokugen::detail {

/// A run of copies: `count` of them, from copy number `copy` of grid number `grid` on.
struct Copies {
    std::uint64_t grid = 0;
    std::uint64_t copy = 0;
    std::size_t count = 0;
};

/// Cell (r, c) of the image is `labels` of cell (`rows[r]`, `columns[c]`) of the grid or of its transpose.
template <class Line>
struct Transformation {
    bool transposes = false;
    std::span<Line> rows;
    std::span<Line> columns;
    std::span<Line> labels;  ///< Of digits 1 and up.

    /// For every shape but 3x3 boxes. The order of these draws is part of the stream version.
    void draw(Shape shape, Stream& stream) {
        const Houses houses(shape);
        transposes = houses.band_height() == houses.stack_width() && stream.below(2) == 1;
        draw_lines(rows, houses.band_height(), stream);
        draw_lines(columns, houses.stack_width(), stream);
        for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = static_cast<Line>(i + 1);
        stream.shuffle(labels);
    }

private:
    static void draw_lines(std::span<Line> lines, std::size_t size, Stream& stream) {
        const std::size_t groups = lines.size() / size;
        for (std::size_t i = 0; i < groups; ++i) lines[i] = static_cast<Line>(i * size);
        stream.shuffle(lines.first(groups));
        // From the back, so that each group's first line is read before it is overwritten.
        for (std::size_t group = groups; group-- > 0;) {
            const std::size_t first = lines[group];
            for (std::size_t i = 0; i < size; ++i) lines[group * size + i] = static_cast<Line>(first + i);
            stream.shuffle(lines.subspan(group * size, size));
        }
    }
};

/// Makes random equivalents. Each copy has a stream of its own.
class Shuffler {
public:
    /// Throws a usage error if there are to be no copies.
    Shuffler(Shape shape, const Shuffling& shuffling);

    /// `from` starts at the first copy's grid, and has no cell above the side. Up to side 16, both places
    /// need a Buffer's slack.
    void copy(Copies copies, const std::uint8_t* from, std::uint8_t* to, const Watch& watch) const;

    Stream stream_of(const Copies& copies) const { return {key_, copies.grid, copies.copy}; }
    /// Moves on to the next copy, and says whether that is of the next grid.
    bool advance(Copies& copies) const {
        --copies.count;
        if (++copies.copy < copies_) return false;
        copies = {copies.grid + 1, 0, copies.count};
        return true;
    }

    Shape shape() const { return shape_; }

private:
    template <class Cell>
    void copy_large(Copies copies, const std::uint8_t* from, std::uint8_t* to, const Watch& watch) const;

    Shape shape_;
    Key key_;
    std::uint64_t copies_;
};

inline constexpr unsigned kLargestSmallShuffle = 16;

/// `Shuffler::copy` with a row in each vector register.
void copy_small(const Shuffler& shuffler, Copies copies, const std::uint8_t* from, std::uint8_t* to);

}  // namespace sudokugen::detail
