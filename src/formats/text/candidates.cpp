#include "formats/text/candidates.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "formats/reader.hpp"

namespace sudokugen::detail {
namespace {

/// The most tokens on either side of the cells that look like cells themselves.
constexpr std::size_t kMaxExtras = 4;

class Candidates {
public:
    Candidates(const Record& record, const ReadOptions& options) : record_(record), options_(options) {}

    std::vector<Layout> list() && {
        add_fields();
        add_symbol_runs();
        if (options_.alphabet.empty()) add_number_runs();
        return std::move(layouts_);
    }

private:
    bool allows(std::size_t side) const {
        if (!options_.alphabet.empty() && side != options_.alphabet.size()) return false;
        if (options_.shape) return side == options_.shape->side();
        return side <= Shape::max_side && !shapes_with_side(static_cast<unsigned>(side)).empty();
    }

    /// The ways for `cells` cells to be a grid or a row.
    std::vector<Layout> with_cells(std::size_t cells) const {
        std::vector<Layout> found;
        const auto root = static_cast<unsigned>(std::lround(std::sqrt(static_cast<double>(cells))));
        if (std::size_t{root} * root == cells && allows(root)) found.push_back({.side = root, .whole = true});
        if (cells > 1 && allows(cells))
            found.push_back({.side = static_cast<unsigned>(cells), .whole = false});
        return found;
    }

    /// `layout` under each alphabet that could spell `text`.
    std::vector<Layout> with_alphabets(Layout layout, std::string_view text) const {
        std::vector<Layout> found;
        const auto add = [&](std::string symbols, bool guessed) {
            if (symbols.size() < layout.side) return;
            symbols.resize(layout.side);
            const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
            if (!guessed && options_.alphabet.empty() && std::any_of(text.begin(), text.end(), is_lower)) {
                for (char& c : symbols) c = static_cast<char>(std::tolower(c));
            }
            layout.alphabet.emplace(symbols);
            layout.guessed_alphabet = guessed;
            found.push_back(layout);
        };
        if (!options_.alphabet.empty()) {
            add(options_.alphabet, false);
            return found;
        }
        add(std::string(kStandardSymbols), false);
        if (layout.side > 1) {
            add('0' + std::string(kStandardSymbols), false);
            add(std::string(kStandardSymbols.substr(9)), false);
            std::string own(text.substr(0, layout.side));
            std::sort(own.begin(), own.end());
            own.erase(std::unique(own.begin(), own.end()), own.end());
            std::erase(own, '.');
            add(own, true);
        }
        return found;
    }

    void add_fields() {
        for (std::size_t i = 0; i < record_.tokens.size() && layouts_.size() < 64; ++i) {
            if (record_.tokens[i].length < 16) continue;
            for (const Layout& plain : with_cells(record_.tokens[i].length)) {
                if (!plain.whole) continue;
                for (Layout& layout : with_alphabets(plain, record_.text(i))) {
                    const std::vector<std::size_t> wide = layout.wide_tokens(record_);
                    layout.fields = wide.size();
                    layout.field =
                        static_cast<std::size_t>(std::find(wide.begin(), wide.end(), i) - wide.begin());
                    layouts_.push_back(std::move(layout));
                }
            }
        }
    }

    void add_symbol_runs() {
        const Layout digits{.alphabet = Alphabet(kStandardSymbols.substr(0, 9))};
        const TokenRange digit_run = digits.longest_run(record_);
        add_symbol_run(digit_run, digits);
        if (digit_run.size() != record_.tokens.size()) add_symbol_run({0, record_.tokens.size()}, digits);
    }

    void add_symbol_run(TokenRange run, const Layout& counter) {
        for (std::size_t extras = 0; extras <= kMaxExtras && extras < run.size(); ++extras) {
            for (std::size_t front = extras + 1; front-- > 0;) {
                const TokenRange cells{run.begin + front, run.end - (extras - front)};
                const std::size_t count = counter.count_cells(record_, cells);
                const std::string_view text(record_.text(cells.begin).data(), count);
                for (const Layout& plain : with_cells(count)) {
                    // A grid in a single token is a field.
                    if (plain.whole && plain.side > 1 && cells.size() == 1) continue;
                    for (Layout& layout : with_alphabets(plain, text)) add_at(std::move(layout), cells);
                }
            }
        }
    }

    /// Keeps `layout` if its run can be trimmed to `cells`.
    void add_at(Layout layout, TokenRange cells) {
        const TokenRange run = layout.longest_run(record_);
        if (run.begin > cells.begin || run.end < cells.end) return;
        layout.front = cells.begin - run.begin;
        layout.back = run.end - cells.end;
        layouts_.push_back(std::move(layout));
    }

    void add_number_runs() {
        const std::size_t size = Layout().longest_run(record_).size();
        const auto add = [&](std::size_t front, std::size_t cells, bool is_half) {
            for (Layout& layout : with_cells(cells)) {
                if (is_half && layout.side == 1) continue;
                layout.front = front;
                layout.back = size - front - cells;
                layouts_.push_back(layout);
                layout.zero_based = true;
                if (layout.side > 1) layouts_.push_back(layout);
            }
        };
        for (std::size_t extras = 0; extras <= kMaxExtras && extras < size; ++extras) {
            for (std::size_t front = extras + 1; front-- > 0;) {
                add(front, size - extras, false);
                if ((size - extras) % 2 != 0) continue;
                // Two grids side by side, such as a puzzle and its solution.
                add(front + (size - extras) / 2, (size - extras) / 2, true);
                add(front, (size - extras) / 2, true);
            }
        }
    }

    const Record& record_;
    const ReadOptions& options_;
    std::vector<Layout> layouts_;
};

}  // namespace

std::vector<Layout> candidate_layouts(const Record& record, const ReadOptions& options) {
    return Candidates(record, options).list();
}

}  // namespace sudokugen::detail
