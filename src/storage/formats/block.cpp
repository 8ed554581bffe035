#include "storage/formats/block.hpp"

#include <algorithm>

namespace sudokugen::detail {

void Block::reset(Shape its_shape, std::size_t its_entry_bytes) {
    shape = its_shape;
    entry_bytes = its_entry_bytes;
    count = 0;
    grids.clear();
    puzzles.clear();
    regions.clear();
    clue_bits.clear();
    indexes.clear();
    lines.clear();
    facts.clear();
    notes.clear();
    faults.clear();
}

RecordSpan Block::records() const {
    const auto cells = [](const Buffer& buffer) { return buffer.size() > 0 ? buffer.data() : nullptr; };
    return {shape,
            position,
            count,
            cells(grids),
            cells(puzzles),
            facts.empty() ? nullptr : facts.data(),
            clue_bits.bytes(),
            indexes.empty() ? nullptr : indexes.data()};
}

void Block::add_fault(std::size_t entry, Message what) {
    faults.insert(std::ranges::upper_bound(faults, entry, {}, &Fault::entry), {entry, std::move(what)});
}

void Block::add(Note note) {
    note.before = count;
    notes.push_back(std::move(note));
}

void Block::append(const Block& from, std::size_t begin, std::size_t entries, std::size_t joined) {
    for (Buffer Block::*const cells : {&Block::grids, &Block::puzzles, &Block::regions}) {
        if ((from.*cells).size() > 0)
            (this->*cells)
                .append((from.*cells).bytes().subspan(begin * from.entry_bytes, entries * entry_bytes));
    }
    const auto pick = [&](const auto& values, auto& to) {
        if (values.empty()) return;
        if (joined == 1)
            return static_cast<void>(to.insert(to.end(), &values[begin], &values[begin] + entries));
        for (std::size_t i = 0; i < entries; ++i) to.push_back(values[begin + i * joined]);
    };
    if (entries == 0) return;
    pick(from.lines, lines);
    if (!from.facts.empty()) facts.resize(count);
    pick(from.facts, facts);
    count += entries;
    fill_up_facts();
}

void Block::absorb(Block& from) {
    for (Note& note : from.notes) {
        note.before += count;
        notes.push_back(std::move(note));
    }
    if (count == 0) {
        std::swap(grids, from.grids);
        std::swap(puzzles, from.puzzles);
        std::swap(regions, from.regions);
        std::swap(lines, from.lines);
        std::swap(facts, from.facts);
        count = from.count;
    } else {
        append(from, 0, from.count);
    }
    from.clear();
}

void Block::drop_back(std::size_t entries) {
    count -= entries;
    for (Buffer* const cells : {&grids, &puzzles, &regions})
        cells->resize(std::min(cells->size(), count * entry_bytes));
    lines.resize(std::min(lines.size(), count));
    facts.resize(std::min(facts.size(), count));
}

void Block::drop_front(std::size_t entries) {
    const auto drop = [&](auto& values) {
        values.erase(values.begin(), values.begin() + std::min(entries, values.size()));
    };
    for (Buffer* const cells : {&grids, &puzzles, &regions})
        cells->drop_front(std::min(cells->size(), entries * entry_bytes));
    drop(lines);
    drop(facts);
    count -= entries;
}

}  // namespace sudokugen::detail
