#include "formats/text/text_reader.hpp"

#include <algorithm>
#include <numeric>

#include "formats/symbol_lines.hpp"
#include "formats/text/inference.hpp"
#include "formats/text/titles.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// The rows read so far of one grid.
struct Rows {
    Buffer cells;
    unsigned count = 0;
    std::uint64_t line = 0;
    std::optional<Damage> damage;
    bool skipped_ruler = false;
    /// Blank lines and titles between the rows, and where the last one was.
    unsigned gaps = 0;
    unsigned gap_row = 0;
    std::uint64_t gap_line = 0;
};

class TextReader : public Reader {
public:
    TextReader(Tokenizer tokenizer, std::deque<Record> probe, Layout layout, std::optional<Shape> shape)
        : Reader({shape ? *shape : shapes_with_side(layout.side).front()}, shape.has_value()),
          tokenizer_(std::move(tokenizer)),
          probe_(std::move(probe)),
          layout_(std::move(layout)),
          record_bytes_(layout_.cells_per_record() * contents().shape.cell_bytes()) {}

    std::optional<std::string> guessed_symbols() const override {
        if (!layout_.guessed_alphabet || !layout_.alphabet) return std::nullopt;
        return layout_.alphabet->symbols();
    }

private:
    void fill(Block& block, std::size_t limit) override {
        while (block.lines.size() < limit && !block.damage) {
            if (read_plain_lines(block, limit - block.lines.size())) continue;
            if (!next_record()) return finish(block);
            read_record(block);
        }
    }

    bool next_record() {
        if (probe_.empty()) return tokenizer_.next(record_);
        record_ = std::move(probe_.front());
        probe_.pop_front();
        return true;
    }

    /// The fast path: lines that hold a grid's symbols and nothing else.
    bool read_plain_lines(Block& block, std::size_t limit) {
        Input* const input = tokenizer_.input_at_line_start();
        if (layout_.fields != 1 || !layout_.alphabet || !probe_.empty() || input == nullptr) return false;
        const auto text = input->peek(record_bytes_ + 2);
        if (text.size() < record_bytes_ + 2 || text[record_bytes_] > '\r') return false;
        const std::string_view ending = text[record_bytes_] == '\r' ? "\r\n" : "\n";
        const std::size_t stride = record_bytes_ + ending.size();
        const std::size_t most = std::min(limit, text.size() / stride);

        std::uint8_t* const cells = block.cells.extend(most * record_bytes_);
        const std::size_t count =
            decode_symbol_lines(text.data(), most, record_bytes_, ending, layout_.alphabet->symbols(), cells);
        block.cells.cut_at(cells + count * record_bytes_);
        block.lines.resize(block.lines.size() + count);
        std::iota(block.lines.end() - static_cast<std::ptrdiff_t>(count), block.lines.end(),
                  tokenizer_.line());
        input->skip(count * stride);
        tokenizer_.count_lines(count);
        if (count > 0) label_line_ = 0;
        return count > 0;
    }

    void read_record(Block& block) {
        if (layout_.ignored_keys.contains(record_.key)) return;
        const std::optional<TokenRange> range = layout_.fit(record_);
        if (range && range->begin == 0 && record_.is_commented_out) return;
        std::optional<Damage> damage;
        if (!range) {
            const Misfit kind = classify_misfit(
                layout_, record_, {block.position + block.lines.size(), rows_.count > 0, follows_title_});
            if (kind == Misfit::label && label_line_ == 0) label_line_ = record_.line;
            follows_title_ = kind != Misfit::damaged;
            if (follows_title_) return;
            damage = Damage{describe_misfit(), record_.line};
        } else if (is_heading(*range)) {
            return;
        }
        label_line_ = 0;

        Buffer& cells = layout_.whole ? block.cells : rows_.cells;
        if (range) damage = decode(*range, cells);
        if (!layout_.whole) return add_row(block, damage);
        follows_title_ = false;
        block.damage = damage;
        if (!damage) block.lines.push_back(record_.line);
    }

    /// Column headings can have just as many cells as a row or a grid.
    bool is_heading(TokenRange range) {
        if (!is_ruler(record_, range)) return false;
        if (layout_.whole) return true;
        std::vector<std::uint16_t> cells(layout_.side);
        if (layout_.decode(record_, range, cells.size(), cells.data()) || cells[0] != 1) return true;
        return layout_.ruler && rows_.count == 0 && !std::exchange(rows_.skipped_ruler, true);
    }

    /// Appends the record's cells, unless one is no digit.
    std::optional<Damage> decode(TokenRange range, Buffer& out) const {
        std::uint8_t* const cells = out.extend(record_bytes_);
        const std::size_t count = layout_.cells_per_record();
        const std::optional<std::string> foreign =
            count == record_bytes_
                ? layout_.decode(record_, range, count, cells)
                : layout_.decode(record_, range, count, reinterpret_cast<std::uint16_t*>(cells));
        if (!foreign) return std::nullopt;
        out.cut_at(cells);
        const unsigned low = layout_.zero_based ? 0 : 1;
        const std::string digits = layout_.alphabet ? layout_.alphabet->symbols()
                                                    : fmt::format("{} to {}", low, layout_.side - 1 + low);
        return Damage{fmt::format("'{}' is not one of the digits {}", *foreign, digits), record_.line};
    }

    std::string describe_misfit() const {
        if (const std::size_t wide = layout_.wide_tokens(record_).size();
            layout_.fields > 0 && wide != layout_.fields && std::max(wide, layout_.fields) > 1) {
            return fmt::format("the line has {} fields as long as a grid, where the others have {}", wide,
                               layout_.fields);
        }
        return fmt::format("the line has {} cells where a {} has {}",
                           layout_.count_cells(record_, layout_.select(record_)),
                           layout_.whole ? "grid" : "row", layout_.cells_per_record());
    }

    void add_row(Block& block, const std::optional<Damage>& damage) {
        if (rows_.count == 0) {
            rows_.line = record_.line;
        } else if (record_.follows_gap || follows_title_) {
            ++rows_.gaps;
            rows_.gap_row = rows_.count;
            rows_.gap_line = record_.line;
        }
        follows_title_ = false;
        if (damage) std::memset(rows_.cells.extend(record_bytes_), 0, record_bytes_);
        if (damage && !rows_.damage) rows_.damage = damage;
        if (++rows_.count < layout_.side) return;

        // A lone gap inside a grid that does not add up is where a short grid ended and the next began.
        const bool lone_gap = rows_.gaps == 1 && 2 * rows_.gap_row != layout_.side;
        if (lone_gap && !has_sound_columns()) return split_at_gap(block);
        block.damage = rows_.damage;
        if (!block.damage) {
            if (block.cells.size() == 0) {
                std::swap(block.cells, rows_.cells);
            } else {
                block.cells.append(rows_.cells.bytes());
            }
            block.lines.push_back(rows_.line);
        }
        rows_.cells.clear();
        rows_ = {std::move(rows_.cells), 0, 0, std::nullopt};
    }

    /// Whether most columns have no repeat, as they would not if the rows came from two grids.
    bool has_sound_columns() const {
        const GridView grid(contents().shape, rows_.cells.bytes());
        unsigned unsound = 0;
        for (unsigned column = 0; column < std::min(layout_.side, 64U); ++column) {
            std::vector<bool> seen(layout_.side + 1);
            for (unsigned row = 0; row < layout_.side; ++row) seen[grid(row, column)] = true;
            unsound += std::find(seen.begin() + 1, seen.end(), false) != seen.end() ? 1 : 0;
        }
        return 2 * unsound <= std::min(layout_.side, 64U);
    }

    Damage short_grid(unsigned rows) const {
        return {fmt::format("it ends after {} of its {} rows", rows, layout_.side), rows_.line};
    }

    void split_at_gap(Block& block) {
        const bool damage_is_early = rows_.damage && rows_.damage->line < rows_.gap_line;
        block.damage =
            damage_is_early ? std::exchange(rows_.damage, std::nullopt) : short_grid(rows_.gap_row);
        rows_.count -= rows_.gap_row;
        std::memmove(rows_.cells.data(), rows_.cells.data() + rows_.gap_row * record_bytes_,
                     rows_.count * record_bytes_);
        rows_.cells.resize(rows_.count * record_bytes_);
        rows_.line = rows_.gap_line;
        rows_.gaps = 0;
    }

    void finish(Block& block) {
        if (rows_.count > 0) {
            block.damage = rows_.damage ? rows_.damage : short_grid(rows_.count);
        } else if (label_line_ != 0) {
            block.damage = Damage{"the file ends after a lone number", label_line_};
        } else if (tokenizer_.is_inside_object()) {
            fail_data("the file is cut off inside a JSON object");
        }
        rows_ = {};
        label_line_ = 0;
    }

    Tokenizer tokenizer_;
    std::deque<Record> probe_;
    Layout layout_;
    std::size_t record_bytes_;
    Record record_;
    Rows rows_;
    bool follows_title_ = false;
    std::uint64_t label_line_ = 0;
};

}  // namespace

std::unique_ptr<Reader> open_text(Input input, const ReadOptions& options) {
    check_symbols(options.alphabet, "`ReadOptions::alphabet`");
    Tokenizer tokenizer(std::move(input), options.alphabet);
    if (options.shape) tokenizer.limit_side(options.shape->side());
    std::deque<Record> probe = read_probe(tokenizer);
    Layout layout = infer_layout(probe, options);
    tokenizer.limit_side(layout.side);
    return std::make_unique<TextReader>(std::move(tokenizer), std::move(probe), std::move(layout),
                                        options.shape);
}

}  // namespace sudokugen::detail
