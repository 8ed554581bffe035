#include "formats/ranks.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "formats/text/tokenizer.hpp"
#include "methods/exact/ranking.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// The digits of the largest 9×9 rank.
constexpr std::size_t kLongestRank = 22;

bool is_decimal(std::string_view text) {
    return !text.empty() &&
           std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Whether the first ranks have at most the eight digits of a 6×6 one, as random 9×9 ranks never do.
bool has_only_small_ranks(Input& input) {
    std::size_t digits = 0;
    for (const char c : as_text(input.peek(4096)).substr(0, 4096)) {
        digits = c >= '0' && c <= '9' ? digits + 1 : 0;
        if (digits > 8) return false;
    }
    return true;
}

class RankEncoder : public Encoder {
public:
    bool needs_ranks() const override { return true; }

    void encode(const Piece& piece, Buffer& out) const override {
        auto* text = reinterpret_cast<char*>(out.extend(piece.ranks.size() * (kLongestRank + 1)));
        for (const Rank rank : piece.ranks) {
            // In two halves, since a division of 128 bits is slow. 10¹¹ is 2¹¹ · 5¹¹.
            const std::uint64_t high = static_cast<std::uint64_t>(rank >> 11) / 48'828'125;
            const std::uint64_t low = static_cast<std::uint64_t>(rank) - high * 100'000'000'000;
            if (high != 0) text = fmt::format_to(text, FMT_COMPILE("{}"), high);

            // A leading 1 pads the low half with zeros, and is then dropped.
            const fmt::format_int digits(high != 0 ? low + 100'000'000'000 : low);
            const std::size_t skipped = high != 0 ? 1 : 0;
            text = std::copy_n(digits.data() + skipped, digits.size() - skipped, text);
            *text++ = '\n';
        }
        out.cut_at(reinterpret_cast<std::uint8_t*>(text));
    }
};

class RankReader : public Reader {
public:
    RankReader(Input input, Shape shape, const ReadOptions& options)
        : Reader({shape}, true),
          tokenizer_(std::move(input), "-"),
          ranking_(ranking_for(shape)),
          on_doubt_(options.on_doubt) {
        tokenizer_.limit_side(1);
    }

private:
    void fill(Block& block, std::size_t limit) override {
        ranks_.clear();
        try {
            while (ranks_.size() < limit && !block.damage && tokenizer_.next(record_)) read_record(block);
        } catch (const Error&) {
            unrank(block);
            throw;
        }
        unrank(block);
    }

    void unrank(Block& block) const {
        ranking_.unrank(ranks_, block.cells.extend(ranks_.size() * block.shape.cells()));
    }

    void read_record(Block& block) {
        const std::string_view text = record_.text(0);
        if (record_.numbers.size() == 1 && is_decimal(text)) {
            const std::string_view digits =
                text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
            const Rank rank = digits.size() <= kLongestRank ? parse_rank(digits) : ranking_.count();
            if (rank < ranking_.count()) {
                ranks_.push_back(ranking_.split(rank));
                block.lines.push_back(record_.line);
                // Unlike a grid, a rank that is cut short is still a rank.
                if (record_.line > 1 && tokenizer_.is_inside_line() && on_doubt_)
                    on_doubt_(
                        fmt::format("line {} has no line end, so its rank may be cut short", record_.line));
            } else {
                block.damage = Damage{describe_out_of_range(block.shape, text.substr(0, 60)), record_.line};
            }
        } else if (block.position > 0 || !ranks_.empty() || !is_title()) {
            block.damage = Damage{"the line is not a rank, which is one whole number", record_.line};
        }
    }

    /// Words, with no number long enough to be what is left of a rank.
    bool is_title() const {
        const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
        const auto digits = static_cast<std::size_t>(
            std::count_if(record_.characters.begin(), record_.characters.end(), is_digit));
        return 2 * digits < record_.characters.size();
    }

    Tokenizer tokenizer_;
    const Ranking& ranking_;
    std::function<void(const std::string&)> on_doubt_;
    Record record_;
    std::vector<TwoDigits> ranks_;
};

}  // namespace

std::unique_ptr<Encoder> make_rank_encoder(Shape shape) {
    ranking_for(shape);
    return std::make_unique<RankEncoder>();
}

bool looks_like_ranks(Input& input) {
    std::string_view text = as_text(input.peek(4096)).substr(0, 4096);
    std::size_t ranks = 0;
    std::size_t others = 0;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (!line.empty())
            ++(is_decimal(line) && line.size() > 16 && line.size() <= kLongestRank ? ranks : others);
    }
    return ranks > others;
}

std::unique_ptr<Reader> open_ranks(Input input, const ReadOptions& options) {
    if (!options.shape && options.on_doubt && has_only_small_ranks(input)) {
        options.on_doubt(
            "reading these ranks as 9x9 grids; if they are of a smaller shape, give `ReadOptions::shape`");
    }
    return std::make_unique<RankReader>(std::move(input), options.shape.value_or(Shape(3)), options);
}

}  // namespace sudokugen::detail
