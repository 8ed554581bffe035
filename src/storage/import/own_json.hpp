#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "storage/import/layout/layout.hpp"

namespace sudokugen::detail {

/// The strict parser for our JSON records whose cells are one character each. It takes a record only if that
/// is, byte for byte, what we write. Any other goes the general way, which says what is wrong with it.
class OwnJson {
public:
    explicit OwnJson(const Layout& layout);

    /// Adds the record to the block, or changes nothing and returns false.
    bool read(std::string_view record, std::uint64_t line, Block& block) const;

private:
    bool read_puzzle(std::string_view& text, Block& block) const;
    bool take_grid(std::string_view& text, Buffer& out) const;
    bool take_solution(std::string_view& text, Block& block) const;

    const Layout& layout_;
    std::size_t side_;
    /// For each character of a grid: the least that it can be, and by how much it can be more.
    std::vector<std::uint8_t> least_;
    std::vector<std::uint8_t> range_;
};

}  // namespace sudokugen::detail
