#include "storage/import/jigsaws.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>

#include "base/support/message.hpp"
#include "core/model/regions.hpp"

namespace sudokugen::detail {
namespace {

/// Renumbers a jigsaw's regions in the order of their first cells, and says what is wrong with them.
std::optional<Message> check_own_regions(std::span<std::uint8_t> own, unsigned side,
                                         const std::optional<Regions>& given) {
    renumber_regions(own);
    if (const std::optional<std::string> fault = find_region_fault(own, side)) return *fault;
    if (given && !std::ranges::equal(own, given->bytes()))
        return message("its regions are not those of `ReadOptions::regions`");
    return std::nullopt;
}

}  // namespace

void attach_regions(Block& cells, const std::optional<Regions>& given, Block& jigsaws) {
    const std::size_t size = cells.entry_bytes;
    const auto add_jigsaw = [&](std::size_t i, std::span<const std::uint8_t> regions) {
        for (Buffer Block::*const layer : {&Block::grids, &Block::puzzles}) {
            if ((cells.*layer).size() == 0) continue;
            (jigsaws.*layer).append((cells.*layer).bytes().subspan(i * size, size));
            (jigsaws.*layer).append(regions);
        }
        if (!cells.lines.empty()) jigsaws.lines.push_back(cells.lines[i]);
        if (!cells.facts.empty()) jigsaws.facts.push_back(cells.facts[i]);
        ++jigsaws.count;
    };
    const auto on_entries = [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            if (cells.regions.size() == 0) {
                add_jigsaw(i, given.value().bytes());
                continue;
            }
            const std::span own(cells.regions.data() + i * size, size);
            if (std::optional<Message> damage = check_own_regions(own, cells.shape.side(), given)) {
                jigsaws.add({.what = std::move(*damage), .line = cells.line_of(i)});
            } else {
                add_jigsaw(i, own);
            }
        }
    };
    cells.walk(on_entries, [&](const Note& damage) { jigsaws.add(damage); });
    cells.clear();
}

}  // namespace sudokugen::detail
