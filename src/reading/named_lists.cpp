#include "reading/named_lists.hpp"

#include <fmt/ranges.h>

#include <deque>

#include "io/scratch_file.hpp"
#include "model/batching.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

/// So many grids show whether a list holds puzzles.
constexpr unsigned kTellingGrids = 32;

/// One group of items, which lie among those of the others in the scratch file.
struct List {
    std::uint32_t group = 0;
    std::uint64_t items = 0;
    unsigned partial = 0;
    unsigned complete = 0;
    bool has_lookalike = false;
    std::uint64_t done = 0;
    std::uint64_t at = 0;  ///< Where to look for its next item.

    bool has_puzzles() const { return holds_puzzles(partial, complete); }

    void count_grid(const TextRecord& record, const PlaceReader& reader) {
        Buffer cells;
        const Fit fit = reader.read(record, cells);
        const CellParser& parser = reader.parser();
        if (fit.fits()) ++(parser.tally(fit.text, 0, fit.count).counts[0] > 0 ? partial : complete);
        // Puzzles may be spelled otherwise than the solutions that the sample had.
        if (!fit.fits() && has_grid_in_it(record.text, parser)) ++partial;
        has_lookalike |= parser.find_stretches(record.text, parser.notation().grid_cells()).count > 0;
    }
};

class NamedLists {
public:
    NamedLists(Input& input, Container& container, const Place& place)
        : items_per_grid_(place.is_whole ? 1 : place.notation.side) {
        const PlaceReader reader(place);
        TextRecord record;
        for (Chunk chunk; cut_chunk(input, container, kBatchBytes, place.notation.side, chunk);
             chunk.clear()) {
            lists_.resize(container.groups.size());
            for (const Item& item : chunk.items) {
                List& list = lists_[item.group];
                if (list.items++ == 0) list = {.group = item.group, .items = 1, .at = scratch_.size()};
                if (list.partial + list.complete < kTellingGrids && item.size >= place.cells() / 2 &&
                    Splitter(container, as_text(chunk.bytes.bytes()), {&item, 1}).next(record))
                    list.count_grid(record, reader);
                scratch_.write({reinterpret_cast<const std::uint8_t*>(&item), sizeof item});
                scratch_.write(chunk.bytes.bytes().subspan(item.offset, item.size));
            }
        }
    }

    void choose(std::span<const std::string> names, const ReadOptions& options, EntrySpec& spec) {
        std::vector<List> lists;
        std::vector<std::string_view> list_names;
        for (const List& list : lists_) {
            const bool has_grids = list.partial + list.complete > 0;
            if (list.has_lookalike && !has_grids)
                spec.doubts.push_back("what looks like a grid in '" + names[list.group] + "' is left unread");
            if (list.group == 0 || !has_grids) continue;
            lists.push_back(list);
            list_names.push_back(names[list.group]);
        }
        const auto is_chosen = [&](std::size_t i) {
            return options.column ? i + 1 == *options.column
                                  : options.column_name.empty() || options.column_name == list_names[i];
        };
        for (std::size_t i = 0; i < lists.size(); ++i) {
            std::size_t puzzles = i;
            std::size_t solutions = i;
            if (i + 1 < lists.size() && lists[i].items == lists[i + 1].items &&
                lists[i].has_puzzles() != lists[i + 1].has_puzzles())
                (lists[puzzles].has_puzzles() ? solutions : puzzles) = ++i;
            if (!is_chosen(puzzles) && !is_chosen(solutions)) continue;
            std::vector<List>& turn = turns_.emplace_back();
            if (options.puzzles && puzzles != solutions) turn.push_back(lists[puzzles]);
            turn.push_back(lists[options.puzzles || is_chosen(solutions) ? solutions : puzzles]);
            if (turn.size() == 2) spec.pairs = EntrySpec::Pairs::always;
        }
        if (turns_.empty() && (options.column || !options.column_name.empty()))
            fail_usage("`ReadOptions::column_name` must be one of {}", fmt::join(list_names, ", "));
        // What stands in no named list comes last, so that damage there is still reported.
        if (!lists_.empty() && lists_[0].items > 0) turns_.push_back({lists_[0]});
    }

    bool cut(Chunk& chunk) {
        while (!turns_.empty() && chunk.bytes.size() < kBatchBytes) {
            List& first = turns_.front().front();
            List& second = turns_.front().back();
            // The first goes on until it is a whole grid ahead, and the second until it has caught up.
            const bool is_ahead =
                first.done > second.done && (first.done % items_per_grid_ == 0 || first.done == first.items);
            copy_item(is_ahead ? second : first, windows_.at(is_ahead ? 1 : 0), chunk);
            if (second.done == second.items) turns_.pop_front();
        }
        return !chunk.items.empty();
    }

private:
    /// The part of the scratch file that was last read for a list.
    struct Window {
        std::uint64_t start = 0;
        Buffer text;
    };

    void copy_item(List& list, Window& window, Chunk& chunk) const {
        const auto take = [&](std::size_t count) {
            if (list.at < window.start || list.at + count > window.start + window.text.size()) {
                window.text.resize(0);
                scratch_.read(window.start = list.at, std::max(count, kBatchBytes), window.text);
            }
            return window.text.bytes().subspan(std::exchange(list.at, list.at + count) - window.start, count);
        };
        auto item = load<Item>(take(sizeof(Item)).data());
        for (; item.group != list.group; item = load<Item>(take(sizeof(Item)).data())) list.at += item.size;
        item.offset = chunk.bytes.size();
        chunk.items.push_back(item);
        chunk.bytes.append(take(item.size));
        ++list.done;
    }

    std::size_t items_per_grid_;
    ScratchFile scratch_;
    std::vector<List> lists_;
    std::deque<std::vector<List>> turns_;  ///< One list each, or two that alternate.
    std::array<Window, 2> windows_;
};

}  // namespace

std::function<bool(Chunk&)> read_named_lists(Input& input, Container& container, Layout& layout,
                                             const ReadOptions& options) {
    const auto lists = std::make_shared<NamedLists>(input, container, layout.main);
    const ReadOptions& chosen = layout.has_chosen_column ? ReadOptions{.puzzles = options.puzzles} : options;
    lists->choose(container.groups, chosen, layout.spec);
    return [lists](Chunk& chunk) { return lists->cut(chunk); };
}

}  // namespace sudokugen::detail
