// Reads the rank format.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "base/support/fail.hpp"
#include "core/ranks/ranking.hpp"
#include "storage/formats/text/ranks.hpp"
#include "storage/import/containers/container.hpp"
#include "storage/import/ledger.hpp"
#include "storage/import/open_reader.hpp"

namespace sudokugen::detail {
namespace {

/// Nearly two hundred ranks.
std::string_view head_of(Input& input) {
    constexpr std::size_t kHead = 4 << 10;
    return as_text(input.peek(kHead)).substr(0, kHead);
}

class RankReader : public Reader {
public:
    RankReader(Input input, const EntrySpec& spec)
        : Reader(spec), input_(std::move(input)), ranking_(ranking_for(spec.contents.shape)) {}

    bool cut(Chunk& chunk) override {
        chunk.is_first = lines_ == 0;
        if (!cut_chunk(input_, container_, 48 << 10, 1, chunk)) return false;
        const std::string_view text = as_text(chunk.bytes.bytes());
        lines_ += std::ranges::count(text, '\n');
        // Unlike a grid, a rank that is cut short is still a rank.
        if (lines_ > 0 && is_digit(text.back()))
            chunk.note =
                Note{Note::Kind::doubt,
                     fmt::format("line {} has no line end, so its rank may be cut short", lines_ + 1)};
        return true;
    }

    std::uint64_t parse(Chunk& chunk, Block& block) const override {
        const std::string_view all = as_text(chunk.bytes.bytes());
        Splitter splitter(container_, all);
        const Capacity grid = least_grid(block.shape.side());
        Ledger ledger(all, Ledger::Between::lines, grid, grid, chunk.unread);
        std::vector<TwoDigits> ranks;
        for (TextRecord record; splitter.next(record);) {
            const std::string_view text = trimmed(record.text, " \t\"',;[]|");
            if (text.empty() || (chunk.is_first && block.is_empty() && is_title(text))) continue;
            ledger.start_record(record.text.data(), record.line);
            ledger.strike(record.text);
            if (!is_decimal(text)) {
                block.add({.what = "the line is not a rank, which is one whole number", .line = record.line});
            } else if (const std::optional<Rank> rank = rank_in(text)) {
                ranks.push_back(ranking_.split(*rank));
                block.lines.push_back(record.line);
                ++block.count;
            } else {
                block.add({.what = describe_out_of_range(block.shape, text.substr(0, kLongestQuote)),
                           .line = record.line});
            }
        }
        ledger.finish(splitter.lines);
        ranking_.unrank(ranks, spec().main_cells(block).extend(block.count * block.entry_bytes));
        return splitter.lines;
    }

private:
    static constexpr std::size_t kLongestQuote = 60;

    /// Nothing if the number is too large.
    std::optional<Rank> rank_in(std::string_view number) const {
        number.remove_prefix(std::min(number.find_first_not_of('0'), number.size() - 1));
        if (number.size() > kLongestRank) return std::nullopt;
        const Rank rank = parse_rank(number);
        return rank < ranking_.count() ? std::optional(rank) : std::nullopt;
    }

    /// Words, with no number long enough to be what is left of a rank.
    static bool is_title(std::string_view text) {
        return std::ranges::count_if(text, is_digit) <
               std::max<std::ptrdiff_t>(std::ranges::count_if(text, is_letter), 1);
    }

    Input input_;
    Container container_;
    const Ranking& ranking_;
    std::uint64_t lines_ = 0;
};

}  // namespace

bool looks_like_ranks(Input& input) {
    std::string_view text = head_of(input);
    std::size_t ranks = 0;
    std::size_t others = 0;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        // One with no digit above 4 is a 4x4 grid with a cell too many.
        const bool is_rank = is_decimal(line) && line.size() > kLeastCells && line.size() <= kLongestRank &&
                             line.find_first_of("56789") != kNone;
        if (!line.empty()) ++(is_rank ? ranks : others);
    }
    return ranks > others;
}

std::unique_ptr<Reader> open_ranks(Input input, const ReadOptions& options) {
    EntrySpec spec = EntrySpec::single(9, options);
    // Random 9×9 ranks are never as short as those of 6×6 grids.
    constexpr int kLongestSmallRank = 8;
    if (!options.shape && !has_run_of(head_of(input), kLongestSmallRank + 1, is_digit)) {
        spec.doubts.push_back(message(
            "reading these ranks as 9x9 grids; if they are of a smaller shape, give `ReadOptions::shape`"));
    }
    return std::make_unique<RankReader>(std::move(input), spec);
}

}  // namespace sudokugen::detail
