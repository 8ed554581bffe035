#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/reader.hpp"
#include "storage/formats/text/json_keys.hpp"

namespace sudokugen::detail {

/// The strict parser for our JSON records whose cells are one character each. It takes a record only if that
/// is, byte for byte, what we write. Any other goes the general way, which says what is wrong with it.
class OwnJson {
public:
    /// What the records have, and what is read of that.
    enum class Reads {
        grids,
        /// With their facts, and any solutions.
        puzzles,
        /// In place of their puzzles.
        solutions,
        /// Puzzles that have no solutions, as if they were grids.
        bare_puzzles,
    };

    OwnJson(const EntrySpec& spec, Reads reads);

    /// Adds the record to the block, or changes nothing and returns false.
    bool read(std::string_view record, std::uint64_t line, Block& block) const;

private:
    bool read_puzzle(std::string_view& text, Block& block) const;
    bool take_grid(std::string_view& text, Buffer& out) const;
    bool take_solution(std::string_view& text, Block& block) const;

    const EntrySpec& spec_;
    Reads reads_;
    JsonKeys keys_;
    std::string ending_;  ///< Of each record: any variant, and the brace.
    std::size_t side_;
    /// For each character of a grid: the least that it can be, and by how much it can be more.
    std::vector<std::uint8_t> least_;
    std::vector<std::uint8_t> range_;
};

}  // namespace sudokugen::detail
