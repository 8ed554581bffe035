// Every grid has its cells at the same even offsets, so a whole one is checked and read without a branch:
//
//     text     [[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]
//     even     [ 1 2 3 4 , 3 4 1 2 , 2 1 4 3 , 4 3 2 1 ]      rows of side + 1 bytes
#include "storage/import/own_json.hpp"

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

template <class Number>
std::optional<Number> take_count(std::string_view& text, std::string_view key) {
    if (!take_text(text, key)) return std::nullopt;
    Number number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(end - text.data());
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

bool take_difficulty(std::string_view& text, Facts& facts) {
    if (take_text(text, R"(,"difficulty":null)")) return true;
    if (!take_text(text, R"(,"difficulty":")")) return false;
    for (const Grade grade : {Grade::easy, Grade::medium, Grade::hard, Grade::expert, Grade::extreme}) {
        if (!take_text(text, to_string(grade))) continue;
        facts.grade = grade;
        return take_text(text, "\"");
    }
    return false;
}

}  // namespace

OwnJson::OwnJson(const Layout& layout) : layout_(layout), side_(layout.main.notation.side) {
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
    if (layout_.passed_over) {
        // It takes the place of its puzzle.
        if (!take_grid(text, block.grids)) return false;
        std::uint8_t* const puzzle = block.grids.data() + block.grids.size() - 2 * size;
        if (!agrees_with({puzzle + size, size}, puzzle)) return false;
        std::memcpy(puzzle, puzzle + size, size);
        block.grids.cut_at(puzzle + size);
        return true;
    }
    if (!take_text(text, "null")) return layout_.solution && take_grid(text, block.grids);
    if (layout_.solution) std::memset(block.grids.extend(size), 0, size);
    return true;
}

bool OwnJson::read_puzzle(std::string_view& text, Block& block) const {
    Buffer& main = layout_.spec.main_cells(block);
    if (!take_grid(text, main) || !take_text(text, R"(,"solution":)")) return false;
    if (!take_solution(text, block)) return false;

    Facts facts;
    constexpr std::string_view kSolutions = R"(,"solutions":)";
    if (text.starts_with(kSolutions)) {
        facts.solutions = take_count<std::uint64_t>(text, kSolutions);
        if (!facts.solutions) return false;
    }
    facts.clues = take_count<std::uint32_t>(text, R"(,"clues":)");
    if (!facts.clues || !take_difficulty(text, facts) || text != "}") return false;
    if (layout_.claims) block.facts.push_back(facts);
    return true;
}

bool OwnJson::read(std::string_view record, std::uint64_t line, Block& block) const {
    if (!take_count<std::uint64_t>(record, R"({"index":)")) return false;
    const bool has_puzzles = layout_.own_json == Layout::OwnJson::puzzles;
    const bool is_read = has_puzzles ? take_text(record, R"(,"puzzle":)") && read_puzzle(record, block)
                                     : take_text(record, R"(,"grid":)") &&
                                           take_grid(record, layout_.spec.main_cells(block)) && record == "}";
    if (!is_read) {
        block.drop_back(0);
        return false;
    }
    block.lines.push_back(line);
    ++block.count;
    return true;
}

}  // namespace sudokugen::detail
