#include "storage/import/named_lists.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "storage/import/ledger.hpp"
#include "storage/io/scratch_file.hpp"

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
    bool has_lists = false;  ///< Its items are lists, so they could be the rows of one grid.
    std::optional<Item::Kind> unread_as{};
    std::uint64_t done = 0;
    std::uint64_t at = 0;  ///< Where to look for its next item.

    bool has_puzzles() const { return holds_puzzles(partial, complete); }

    bool has_grids() const { return partial + complete > 0; }

    void count_grid(const TextRecord& record, const PlaceReader& reader) {
        Buffer cells;
        if (!reader.read(record, cells).fits()) {
            // Puzzles may be spelled otherwise than the solutions that the sample had.
            if (has_grid_in_it(record.text, reader.parser())) ++partial;
            return;
        }
        const std::size_t width = reader.place().notation.cell_bytes();
        bool has_blank = false;
        for (std::size_t i = 0; i < cells.size(); i += width)
            has_blank = has_blank || (cells.data()[i] | cells.data()[i + width - 1]) == 0;
        ++(has_blank ? partial : complete);
    }
};

class NamedLists {
public:
    NamedLists(Input& input, Container& container, const Place& place)
        : side_(place.notation.side), items_per_grid_(place.is_whole ? 1 : place.notation.side) {
        const PlaceReader reader(place);
        TextRecord record;
        for (Chunk chunk; cut_chunk(input, container, kBatchBytes, place.notation.side, chunk);
             chunk.clear()) {
            lists_.resize(container.groups.size());
            // The keys between the items go no further than here.
            const std::string_view text = as_text(chunk.bytes.bytes());
            const Capacity grid = least_grid(place.notation.side);
            Ledger ledger(text, Ledger::Between::names, grid, grid, unread_);
            for (const Item& item : chunk.items) {
                const std::string_view item_text = text.substr(item.offset, item.size);
                ledger.start_record(item_text.data(), item.line);
                ledger.strike(item_text);
                List& list = lists_[item.group];
                if (list.items++ == 0) list = {.group = item.group, .items = 1, .at = scratch_.size()};
                list.has_lists = item_text.starts_with('[');
                if (list.partial + list.complete < kTellingGrids && item.size >= place.cells() / 2 &&
                    Splitter(container, text, {&item, 1}).next(record))
                    list.count_grid(record, reader);
                scratch_.write({reinterpret_cast<const std::uint8_t*>(&item), sizeof item});
                scratch_.write(chunk.bytes.bytes().subspan(item.offset, item.size));
            }
            ledger.finish(0);
        }
    }

    void choose(std::span<const std::string> names, const ReadOptions& options, EntrySpec& spec) {
        std::vector<List> lists;
        std::vector<std::string_view> list_names;
        for (const List& list : lists_) {
            if (list.group == 0 || !list.has_grids()) continue;
            lists.push_back(list);
            list_names.push_back(names[list.group]);
        }
        const auto is_chosen = [&](std::size_t i) {
            return options.column ? i + 1 == *options.column
                                  : options.column_name.empty() || options.column_name == list_names[i];
        };
        std::vector<List> unread = lists_without_grids();
        for (std::size_t first = 0, last = 0; first < lists.size(); first = ++last) {
            if (first + 1 < lists.size() && are_pairs(lists[first], lists[first + 1])) ++last;
            const std::size_t puzzles = lists[first].has_puzzles() ? first : last;
            const std::size_t solutions = first + last - puzzles;
            if (!is_chosen(puzzles) && !is_chosen(solutions)) {
                for (std::size_t i = first; i <= last; ++i)
                    unread.emplace_back(lists[i]).unread_as = Item::Kind::unchosen;
                continue;
            }
            std::vector<List>& turn = turns_.emplace_back();
            if (options.puzzles && puzzles != solutions) turn.push_back(lists[puzzles]);
            turn.push_back(lists[options.puzzles || is_chosen(solutions) ? solutions : puzzles]);
            if (turn.size() == 2) spec.pairs = EntrySpec::Pairs::always;
            spec.contents.has_unread_puzzles |=
                !options.puzzles && puzzles != solutions && is_chosen(solutions);
        }
        if (turns_.empty() && (options.column || !options.column_name.empty()))
            fail_usage("`ReadOptions::column_name` must be one of {}", fmt::join(list_names, ", "));
        // What stands in no named list comes last, so that damage there is still reported.
        if (!lists_.empty() && lists_[0].items > 0) turns_.push_back({lists_[0]});
        for (const List& list : unread) turns_.push_back({list});
    }

    bool cut(Chunk& chunk) {
        chunk.unread = std::exchange(unread_, {});
        while (!turns_.empty() && !is_full(chunk)) {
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

    static bool are_pairs(const List& a, const List& b) {
        return a.items == b.items && a.has_puzzles() != b.has_puzzles();
    }

    /// One that is as long as a list of grids is a column beside it. Any other is one value.
    std::vector<List> lists_without_grids() const {
        std::vector<List> unread;
        for (const List& list : lists_) {
            if (list.group == 0 || list.has_grids()) continue;
            const bool is_column = std::ranges::any_of(lists_, [&](const List& other) {
                return other.has_grids() && other.items == list.items * items_per_grid_;
            });
            const bool could_be_rows = list.has_lists && list.items == side_;
            unread.emplace_back(list).unread_as =
                is_column && !could_be_rows ? Item::Kind::unread : Item::Kind::unread_part;
        }
        return unread;
    }

    /// A value that could be a grid is not cut in two.
    static bool is_full(const Chunk& chunk) {
        const bool is_in_value = !chunk.items.empty() && chunk.items.back().kind == Item::Kind::unread_part;
        return chunk.bytes.size() >= (is_in_value ? 2 : 1) * kBatchBytes;
    }

    void copy_item(List& list, Window& window, Chunk& chunk) const {
        const auto take = [&](std::size_t count) {
            if (list.at < window.start || list.at + count > window.start + window.text.size()) {
                window.text.resize(0);
                scratch_.read(window.start = list.at, std::max(count, kBatchBytes), window.text);
            }
            return window.text.bytes().subspan(std::exchange(list.at, list.at + count) - window.start, count);
        };
        auto item = load<Item>(take(sizeof(Item)).data());
        // Items outside all lists are parts of one text only if no list stood between them.
        if (list.group == 0 && item.group != 0)
            chunk.items.push_back({chunk.bytes.size(), 0, item.line, 0, Item::Kind::aside});
        for (; item.group != list.group; item = load<Item>(take(sizeof(Item)).data())) list.at += item.size;
        item.offset = chunk.bytes.size();
        item.kind = list.unread_as.value_or(item.kind);
        chunk.items.push_back(item);
        chunk.bytes.append(take(item.size));
        ++list.done;
    }

    unsigned side_;
    std::size_t items_per_grid_;
    ScratchFile scratch_;
    Unread unread_;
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
