// Reads every text layout: the formats that we write, and grids as people save, paste or type them.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/model/batching.hpp"
#include "storage/formats/text/own_json.hpp"
#include "storage/import/bookkeeper.hpp"
#include "storage/import/layout/inference.hpp"
#include "storage/import/named_lists.hpp"
#include "storage/import/open_reader.hpp"
#include "storage/import/plain_lines.hpp"

namespace sudokugen::detail {
namespace {

class TextReader : public Reader {
public:
    TextReader(Input input, Inference inference, std::function<bool(Chunk&)> cut_lists)
        : Reader(inference.layout.spec),
          input_(std::move(input)),
          container_(std::move(inference.container)),
          cut_lists_(std::move(cut_lists)),
          parser_(inference.layout),
          plain_lines_(PlainLines::of(parser_, container_.separator)),
          sample_size_(inference.sample_size) {
        if (const auto reads = parser_.layout().own_json) own_json_.emplace(spec(), *reads);
    }

    bool cut(Chunk& chunk) override {
        if (cut_lists_) return cut_lists_(chunk);
        // The first chunk has all of the sample, and so any header.
        chunk.is_first = sample_size_ != 0;
        const std::size_t size = std::max(std::exchange(sample_size_, 0), kBatchBytes);
        return cut_chunk(input_, container_, size, spec().contents.shape.side(), chunk);
    }

    std::uint64_t parse(Chunk& chunk, Block& block) const override {
        const std::string_view text = as_text(chunk.bytes.bytes());
        Splitter splitter(container_, text, chunk.items);
        Bookkeeper books(parser_, text, chunk.unread);
        const Layout& layout = parser_.layout();
        // Where no line is plain, only one in so many is tried for that.
        constexpr std::size_t kPatience = 16;
        std::size_t misses = 0;
        Outcome outcome;
        for (TextRecord record;; ++misses) {
            const bool is_worth_trying = plain_lines_ && (misses < kPatience || misses % kPatience == 0);
            if (is_worth_trying && plain_lines_->read(splitter, books, block)) misses = 0;
            if (!splitter.find_next(record)) break;
            if (cut_lists_ && splitter.item().is_unread()) {
                books.leave(record.text, splitter.item(), container_.groups[splitter.item().group]);
            } else if (own_json_ && own_json_->read(record.text, record.line, block)) {
                books.strike(record.text, record.line);
            } else {
                splitter.split(record);
                if (layout.odd_blank) layout.odd_blank->respell(record);
                parser_.add(record, chunk.is_first, block, outcome);
                books.enter(record, outcome);
            }
        }
        books.finish(splitter.lines);
        if (watches_indexes() && layout.has_index() && !cut_lists_) note_indexes(chunk);
        return splitter.lines;
    }

    void forgive_solutions() override { parser_.forgive_solutions(); }

private:
    /// In a pass of its own, since the quick parsers pass over the number.
    void note_indexes(Chunk& chunk) const {
        Splitter splitter(container_, as_text(chunk.bytes.bytes()), chunk.items);
        for (TextRecord record; splitter.find_next(record);) {
            std::string_view text = record.text;
            if (container_.is_json()) text = trimmed(text.substr(text.find(':') + 1), " ");
            if (text.starts_with('"')) text.remove_prefix(1);
            std::uint64_t index = 0;
            if (std::from_chars(text.data(), text.data() + text.size(), index).ec == std::errc())
                chunk.unread.note_index(index);
        }
    }

    Input input_;
    Container container_;
    std::function<bool(Chunk&)> cut_lists_;
    RecordParser parser_;
    std::optional<PlainLines> plain_lines_;
    std::optional<OwnJson> own_json_;
    std::size_t sample_size_;
};

}  // namespace

std::unique_ptr<Reader> open_text(Input input, const ReadOptions& given, bool is_table) {
    ReadOptions options = given;
    respell_given_blank(input, options);
    Inference inference = infer_layout(input, options, is_table);
    std::function<bool(Chunk&)> cut_lists;
    if (inference.container.has_named_groups())
        cut_lists = read_named_lists(input, inference.container, inference.layout, options);
    return std::make_unique<TextReader>(std::move(input), std::move(inference), std::move(cut_lists));
}

}  // namespace sudokugen::detail
