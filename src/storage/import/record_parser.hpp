#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/import/layout/layout.hpp"
#include "storage/import/titles.hpp"

namespace sudokugen::detail {

/// What has become of a record.
struct Outcome {
    enum class Fate { read, reported, skipped };
    /// A puzzle, its solution, a repetition of each, and a jigsaw's regions.
    static constexpr std::size_t kMostGrids = 5;

    Fate fate = Fate::skipped;
    Fit fit{Fit::Kind::absent};  ///< At the main place.
    /// If it was read: the text of each grid that is accounted for, in order.
    std::array<std::string_view, kMostGrids> cells{};
    std::size_t grids = 0;

    void add_grid(std::string_view text) {
        // One text may be read in two ways.
        for (std::size_t i = 0; i < grids; ++i) {
            if (!std::less()(cells[i].data(), text.data() + text.size()) ||
                !std::less()(text.data(), cells[i].data() + cells[i].size()))
                continue;
            cells[i] = {std::min(cells[i].data(), text.data()),
                        std::max(cells[i].data() + cells[i].size(), text.data() + text.size())};
            return;
        }
        if (grids == kMostGrids) return;
        std::size_t at = grids++;
        for (; at > 0 && std::less()(text.data(), cells[at - 1].data()); --at) cells[at] = cells[at - 1];
        cells[at] = text;
    }
};

/// Adds a container's records to a block, as entries or as notes.
class RecordParser {
public:
    explicit RecordParser(const Layout& layout);

    const Layout& layout() const { return layout_; }
    const PlaceReader& main() const { return main_; }
    void forgive_solutions() { forgives_solutions_ = true; }

    /// `is_first_chunk` says that the record's line is also its line in the file.
    /// A loop over many records keeps one `outcome`, since clearing it takes as long as reading a grid.
    void add(const TextRecord& record, bool is_first_chunk, Block& block, Outcome& outcome) const;

private:
    void try_alternatives(const TextRecord& record, Buffer& cells, Fit& fit) const;
    bool holds_no_entry(const TextRecord& record, const Fit& fit) const;
    std::optional<std::string> add_rest(const TextRecord& record, Outcome& outcome, Block& block) const;
    std::optional<std::string> check_variant(const TextRecord& record, Block& block) const;
    std::optional<std::string> add_solution(const PlaceReader& place, const TextRecord& record,
                                            Outcome& outcome, Block& block) const;
    void pass_over_other_grids(const TextRecord& record, Outcome& outcome, Block& block) const;
    std::optional<Note::Kind> classify(const TextRecord& record, const Fit& fit, bool is_preface) const;
    Outcome::Fate add_misfit(const TextRecord& record, const Fit& fit, bool is_preface, Block& block) const;
    std::string describe(const TextRecord& record, const PlaceReader& place, const Fit& fit) const;

    Layout layout_;
    PlaceReader main_;
    std::vector<PlaceReader> alternatives_;
    std::optional<PlaceReader> solution_;
    std::optional<PlaceReader> passed_over_;
    std::vector<PlaceReader> repetitions_;
    bool forgives_solutions_ = false;
};

}  // namespace sudokugen::detail
