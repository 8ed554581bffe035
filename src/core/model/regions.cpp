#include "core/model/regions.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "base/support/fail.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen {
namespace detail {
namespace {

constexpr std::size_t kMostRegionCells = std::size_t{Regions::max_side} * Regions::max_side;

/// A cell that is cut off from the first of its region, if there is one.
std::optional<unsigned> find_stray_cell(std::span<const std::uint8_t> numbers, unsigned side) {
    // Union and find. A piece's leader is its first cell.
    std::array<std::uint8_t, kMostRegionCells> leaders;
    const auto leader_of = [&](unsigned cell) {
        while (leaders[cell] != cell) cell = leaders[cell];
        return static_cast<std::uint8_t>(cell);
    };
    for (unsigned row = 0, cell = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column, ++cell) {
            const auto own = static_cast<std::uint8_t>(cell);
            const std::uint8_t left =
                column > 0 && numbers[cell - 1] == numbers[cell] ? leader_of(cell - 1) : own;
            const std::uint8_t above =
                row > 0 && numbers[cell - side] == numbers[cell] ? leader_of(cell - side) : own;
            leaders[cell] = leaders[std::max(left, above)] = std::min(left, above);
        }
    }
    unsigned seen = 0;
    for (unsigned cell = 0; cell < numbers.size(); ++cell) {
        if (leaders[cell] != cell) continue;
        if ((seen >> numbers[cell] & 1) != 0) return cell;
        seen |= 1U << numbers[cell];
    }
    return std::nullopt;
}

/// How a map's text may be cut into symbols.
struct MapSpelling {
    std::string_view separators;
    bool has_words;
};

constexpr std::array<MapSpelling, 3> kMapSpellings = {{
    {" \t\r\n,|\"[]", false},
    {" \t\r\n,|\"[];/", false},
    {" \t\r\n,|\"[];/'()", true},
}};

std::vector<std::string_view> split_map(std::string_view text, MapSpelling spelling) {
    std::array<bool, 256> is_separator{};
    for (const char c : spelling.separators) is_separator[static_cast<std::uint8_t>(c)] = true;
    const auto goes_on = [&](std::size_t at) {
        const auto byte = static_cast<std::uint8_t>(text[at]);
        // In UTF-8, the later bytes of a character start with the bits 10.
        return spelling.has_words ? !is_separator[byte] : byte >> 6 == 2;
    };
    std::vector<std::string_view> symbols;
    symbols.reserve(kMostRegionCells);
    for (std::size_t begin = 0, end = 1; begin < text.size(); begin = end++) {
        if (is_separator[static_cast<std::uint8_t>(text[begin])]) continue;
        while (end < text.size() && goes_on(end)) ++end;
        symbols.push_back(text.substr(begin, end - begin));
    }
    return symbols;
}

std::optional<std::string> number_symbols(std::span<const std::string_view> symbols, unsigned side,
                                          std::uint8_t* numbers) {
    std::vector<std::string_view> known;
    known.reserve(side);
    for (std::size_t cell = 0; cell < symbols.size(); ++cell) {
        const std::size_t place = std::ranges::find(known, symbols[cell]) - known.begin();
        if (place == known.size()) known.push_back(symbols[cell]);
        numbers[cell] = static_cast<std::uint8_t>(place + 1);
    }
    if (known.size() != side) return fmt::format("it has {} different symbols, not {}", known.size(), side);
    return find_region_fault({numbers, symbols.size()}, side);
}

}  // namespace

std::optional<std::string> find_region_fault(std::span<const std::uint8_t> numbers, unsigned side) {
    const auto place_of = [&](std::size_t cell) {
        return fmt::format("row {}, column {}", cell / side + 1, cell % side + 1);
    };
    std::array<std::uint8_t, 256> sizes{};
    for (const std::uint8_t number : numbers) ++sizes[number];
    for (std::size_t cell = 0; cell < numbers.size(); ++cell) {
        if (sizes[numbers[cell]] != side)
            return fmt::format("the region of {} has {} cell{}, not {}", place_of(cell), sizes[numbers[cell]],
                               sizes[numbers[cell]] == 1 ? "" : "s", side);
        if (numbers[cell] == 0 || numbers[cell] > side)
            return fmt::format("the region of {} is {}, outside 1 to {}", place_of(cell), numbers[cell],
                               side);
    }
    if (const std::optional<unsigned> stray = find_stray_cell(numbers, side))
        return fmt::format("the region of {} is in pieces", place_of(*stray));
    return std::nullopt;
}

std::optional<std::string> find_region_fault(GridView grid) {
    return grid.shape().has_regions() ? find_region_fault(regions_of(grid), grid.shape().side())
                                      : std::nullopt;
}

void require_sound_regions(const Batch& grids) {
    for (std::size_t i = 0; grids.shape.has_regions() && i < grids.size(); ++i) {
        if (const auto fault = find_region_fault(grids[i]))
            fail_data("grid number {}: {}", grids.first + i, *fault);
    }
}

void renumber_regions(std::span<std::uint8_t> numbers) {
    std::array<std::uint8_t, 256> renamed{};
    std::uint8_t last = 0;
    for (std::uint8_t& number : numbers) {
        if (renamed[number] == 0) renamed[number] = ++last;
        number = renamed[number];
    }
}

std::optional<std::string> read_regions(std::string_view text, unsigned& side, std::uint8_t* numbers) {
    std::optional<std::string> fault;
    for (const MapSpelling spelling : kMapSpellings) {
        const std::vector<std::string_view> symbols = split_map(text, spelling);
        const unsigned found = side_for_cells(symbols.size(), Variant::jigsaw);
        if (found == 0 || (side != 0 && found != side)) continue;
        std::optional<std::string> its_fault = number_symbols(symbols, found, numbers);
        if (!its_fault) {
            side = found;
            return std::nullopt;
        }
        if (!fault) fault = std::move(its_fault);
    }
    if (fault) return fault;
    const std::size_t symbols = split_map(text, kMapSpellings.front()).size();
    return side != 0
               ? fmt::format("it has {} symbols, not {}", symbols, side * side)
               : fmt::format("it has {} symbols, not one for each cell of a grid from 4x4 to 12x12", symbols);
}

void require_fitting_regions(Shape shape, const Regions& regions) {
    if (!shape.has_regions())
        fail_usage("`Recipe::regions` is for jigsaws, not for the variant {}", to_string(shape.variant()));
    if (regions.side() != shape.side())
        fail_usage("`Recipe::regions` is a map of side {}, and the grids have side {}", regions.side(),
                   shape.side());
}

}  // namespace detail

Regions::Regions(std::string_view map) {
    unsigned side = 0;
    if (const auto fault = detail::read_regions(map, side, numbers_.data()))
        detail::fail_usage("`Recipe::regions` is no map of regions: {}", *fault);
    side_ = static_cast<std::uint8_t>(side);
    // An attempt that failed may have left more.
    std::fill(numbers_.begin() + std::ssize(bytes()), numbers_.end(), 0);
}

std::string to_string(const Regions& regions) {
    std::string text;
    for (const std::uint8_t number : regions.bytes()) text += " 123456789ABC"[number];
    return text;
}

}  // namespace sudokugen
