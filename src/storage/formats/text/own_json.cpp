// Every grid has its cells at the same even offsets, so a whole one is checked and read without a branch:
//
//     text     [[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]
//     even     [ 1 2 3 4 , 3 4 1 2 , 2 1 4 3 , 4 3 2 1 ]      rows of side + 1 bytes
#include "storage/formats/text/own_json.hpp"

#include <array>
#include <charconv>
#include <cstring>
#include <optional>
#include <string>
#include <system_error>

#include "base/support/integers.hpp"
#include "core/model/clues.hpp"

namespace sudokugen::detail {
namespace {

/// A row is copied as so many bytes, which is one instruction. The excess falls into a Buffer's slack.
constexpr std::size_t kRowCopy = 16;
/// The pairs of characters in a 9×9 grid, rounded up to whole vectors.
constexpr std::size_t kMostPairs = 96;

bool take_text(std::string_view& text, std::string_view wanted) {
    if (!text.starts_with(wanted)) return false;
    text.remove_prefix(wanted.size());
    return true;
}

std::optional<std::uint64_t> take_count(std::string_view& text) {
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(end - text.data());
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

std::optional<std::uint64_t> take_word(std::string_view& text, const OwnColumn& column) {
    if (!take_text(text, "\"")) return std::nullopt;
    const std::string_view word = text.substr(0, text.find('"'));
    text.remove_prefix(word.size());
    return take_text(text, "\"") ? column.value_of_word(word) : std::nullopt;
}

std::string ending_for(Variant variant) {
    if (variant == Variant::classic) return "}";
    return std::string(",\"").append(kVariantColumn).append("\":\"").append(to_string(variant)).append("\"}");
}

bool take_fact(std::string_view& text, const JsonKeys::Fact& fact, Facts& facts) {
    const OwnColumn& column = fact.column;
    if (!take_text(text, fact.key)) return column.is_optional();
    if (column.can_be_empty && take_text(text, "null")) return true;
    const std::optional<std::uint64_t> value =
        column.words.empty() ? take_count(text) : take_word(text, column);
    if (value) column.claim(facts, *value);
    return value.has_value();
}

}  // namespace

OwnJson::OwnJson(const EntrySpec& spec, Reads reads)
    : spec_(spec),
      reads_(reads),
      keys_(reads != Reads::grids, facts_among(own_columns())),
      ending_(ending_for(spec.contents.shape.variant())),
      side_(spec.contents.shape.side()) {
    std::string blanks;
    for (std::size_t cell = 0; cell < side_ * side_; ++cell)
        blanks += cell == 0 ? "[[0" : cell % side_ == 0 ? "],[0" : ",0";
    for (const char c : blanks + "]]") {
        least_.push_back(static_cast<std::uint8_t>(c));
        range_.push_back(static_cast<std::uint8_t>(c == '0' ? side_ : 0));
    }
}

bool OwnJson::take_grid(std::string_view& text, Buffer& out) const {
    const std::size_t size = least_.size();
    if (text.size() < size) return false;
    const std::uint8_t* const characters = as_bytes(text).data();
    std::uint8_t is_wrong = 0;
    for (std::size_t i = 0; i < size; ++i)
        is_wrong |=
            static_cast<std::uint8_t>(static_cast<std::uint8_t>(characters[i] - least_[i]) > range_[i]);
    if (is_wrong != 0) return false;
    text.remove_prefix(size);

    std::array<std::uint8_t, kMostPairs + kRowCopy> even{};
    const std::size_t pairs = round_up(size / 2, kRowCopy);
    for (std::size_t i = 0; i < pairs; ++i) even[i] = characters[2 * i + 2] & 15;
    std::uint8_t* const cells = out.extend(side_ * side_);
    for (std::size_t row = 0; row < side_; ++row)
        std::memcpy(cells + row * side_, &even[row * (side_ + 1)], kRowCopy);
    return true;
}

bool OwnJson::take_solution(std::string_view& text, Block& block) const {
    const std::size_t size = block.entry_bytes;
    if (reads_ == Reads::solutions) {
        // It takes the place of its puzzle.
        if (!take_grid(text, block.grids)) return false;
        std::uint8_t* const puzzle = block.grids.data() + block.grids.size() - 2 * size;
        if (!agrees_with({puzzle + size, size}, puzzle)) return false;
        std::memcpy(puzzle, puzzle + size, size);
        block.grids.cut_at(puzzle + size);
        return true;
    }
    if (!take_text(text, "null")) return reads_ == Reads::puzzles && take_grid(text, block.grids);
    if (reads_ == Reads::puzzles) std::memset(block.grids.extend(size), 0, size);
    return true;
}

bool OwnJson::read_puzzle(std::string_view& text, Block& block) const {
    Buffer& main = spec_.main_cells(block);
    if (!take_grid(text, main) || !take_text(text, keys_.solution)) return false;
    if (!take_solution(text, block)) return false;

    Facts facts;
    for (const JsonKeys::Fact& fact : keys_.facts) {
        if (!take_fact(text, fact, facts)) return false;
    }
    if (text != ending_) return false;
    if (reads_ == Reads::puzzles) block.facts.push_back(facts);
    return true;
}

bool OwnJson::read(std::string_view record, std::uint64_t line, Block& block) const {
    if (!take_text(record, keys_.index) || !take_count(record)) return false;
    const bool has_puzzles = reads_ != Reads::grids;
    const bool is_read = has_puzzles ? take_text(record, keys_.puzzle) && read_puzzle(record, block)
                                     : take_text(record, keys_.solution) &&
                                           take_grid(record, spec_.main_cells(block)) && record == ending_;
    if (!is_read) {
        block.drop_back(0);
        return false;
    }
    block.lines.push_back(line);
    ++block.count;
    return true;
}

}  // namespace sudokugen::detail
