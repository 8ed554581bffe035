#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/encoder.hpp"
#include "io/input.hpp"

namespace sudokugen::detail {

/// A stretch of input that could not be read as grids.
struct Damage {
    std::string what;
    std::uint64_t line = 0;
    std::uint64_t grids = 1;  ///< How many it stands for; 0 if the fault is the file's.
};

/// Grids as they were read, valid or not, and then perhaps damage.
struct Block {
    Shape shape;
    std::uint64_t position = 0;  ///< The grids before these in the file, damaged ones included.
    Buffer cells;
    std::vector<std::uint64_t> lines;  ///< Where each grid starts; empty for binary formats.
    std::optional<Damage> damage;

    /// A grid that is still being read does not count.
    std::size_t count() const { return cells.size() / shape.grid_bytes(); }
    Batch batch() const { return {shape, position, cells.bytes().first(count() * shape.grid_bytes())}; }
    std::uint64_t line_of(std::size_t i) const { return lines.empty() ? 0 : lines[i]; }
};

/// Turns one format's bytes into grids.
class Reader {
public:
    virtual ~Reader() = default;

    /// Gives the next block, of at most a batch of grids. False at the end.
    bool read(Block& block);

    /// The shape is a guess from the side until the first grids have been read.
    const Contents& contents() const { return contents_; }
    /// Set if the first grids fit another box shape just as well.
    const std::optional<Shape>& rival_shape() const { return rival_shape_; }
    /// Set if the symbols are no known alphabet, so that their order is a guess.
    virtual std::optional<std::string> guessed_symbols() const { return std::nullopt; }

protected:
    /// Without `knows_boxes`, only the side of `contents.shape` counts.
    Reader(const Contents& contents, bool knows_boxes) : contents_(contents), knows_boxes_(knows_boxes) {}

private:
    /// Appends `limit` grids, or fewer if damage or the end comes first. May throw an invalid-data
    /// error where nothing further can be read.
    virtual void fill(Block& block, std::size_t limit) = 0;

    Contents contents_;
    bool knows_boxes_;
    std::optional<Shape> rival_shape_;
    std::uint64_t position_ = 0;
    bool broken_ = false;
};

/// The box shapes with this side, most usual first: square, then wide, then tall.
std::vector<Shape> shapes_with_side(unsigned side);

/// Works out the format. Throws an invalid-data error if it finds no grids.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, const std::filesystem::path& name,
                                    const ReadOptions& options);

}  // namespace sudokugen::detail
