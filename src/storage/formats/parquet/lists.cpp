#include "storage/formats/parquet/lists.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/support/resources.hpp"
#include "core/model/batching.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// Enough for a grid of side 1,800. A few bytes can spell a list of any length, so a larger grid's size must
/// be known.
constexpr std::uint64_t kLongestUnknownRow = 16 << 20;

class SpelledLists : public Values {
public:
    /// `ends` has the end of each row in the text. A row with no text is null.
    SpelledLists(const ReadableColumn& column, Buffer text, const std::vector<std::size_t>& ends)
        : Values(column), text_(std::move(text)) {
        count_ = ends.size();
        for (std::size_t begin = 0; const std::size_t end : ends) {
            places_.push_back(begin == end ? kNull : static_cast<std::uint32_t>(strings_.size()));
            strings_.push_back(as_text(text_.bytes().subspan(begin, end - begin)));
            begin = end;
        }
    }

private:
    Buffer text_;
};

}  // namespace

Lists::Lists(const PageSource& source)
    : column_(*source.column),
      longest_row_(std::max(kLongestUnknownRow, 2 * source.longest_grid)),
      pages_(source) {}

std::shared_ptr<Values> Lists::next(std::uint64_t left) {
    constexpr std::size_t kMostRows = 8192;
    Buffer text;
    std::vector<std::size_t> ends;
    while (ends.size() < std::min<std::uint64_t>(left, kMostRows) && text.size() < 2 * kBatchBytes) {
        if (!append_row(text)) pages_.fail_early_end(left - ends.size());
        ends.push_back(text.size());
    }
    if (ends.size() == left && has_more()) page_->fail("it has more rows than its row group");
    return std::make_shared<SpelledLists>(column_, std::move(text), ends);
}

/// Whether the chunk has another number, or a null or an empty list in the place of one.
bool Lists::has_more() {
    if (next_repetition_) return true;
    if (left_in_page_ == 0) {
        std::shared_ptr<Page> page = pages_.next();
        if (!page) return false;
        page_ = std::move(page);
        open_page();
    }
    --left_in_page_;
    page_->blaming_page([&] { next_repetition_ = repetitions_.next(); });
    return true;
}

void Lists::open_page() {
    left_in_page_ = page_->count();
    entries_.reset();
    numbers_taken_ = 0;
    if (page_->refers_to_dictionary()) {
        page_->dictionary().decode();
        dictionary_ = &page_->dictionary();
    }
    page_->blaming_page([&] {
        const Page::Parts parts = page_->unpack();
        repetitions_ = {parts.repetitions, static_cast<unsigned>(std::bit_width(column_.list_levels.size()))};
        definitions_ = {parts.definitions, static_cast<unsigned>(std::bit_width(column_.full_level))};
        Cursor cursor(parts.values);
        if (page_->refers_to_dictionary()) {
            const unsigned bits = parts.values.empty() ? 0 : cursor.byte();
            entries_.emplace(cursor.rest(), bits);
            return;
        }
        std::size_t count = 0;
        HybridReader counting = definitions_;
        for (std::uint64_t i = 0; i < left_in_page_; ++i)
            count += counting.next() == column_.full_level ? 1 : 0;
        require_memory(count * sizeof(std::int64_t), "a page of Parquet");
        numbers_.clear();
        if (count > 0) numbers_ = decode_integers(cursor, page_->coding(), column_.value_bytes(), count);
    });
}

std::int64_t Lists::take_number() {
    if (!entries_) return numbers_[numbers_taken_++];
    const std::uint32_t entry = entries_->next();
    if (entry >= dictionary_->count()) fail_data("a value is not in its dictionary");
    return dictionary_->integer(entry);
}

/// False if the chunk has ended.
bool Lists::append_row(Buffer& text) {
    if (!has_more()) return false;
    const std::size_t start = text.size();
    const std::size_t depth = column_.list_levels.size();
    const auto put = [&](char c) { *text.extend(1) = static_cast<std::uint8_t>(c); };
    std::size_t open = 0;
    const auto append_item = [&] {
        const std::uint32_t repetition = std::exchange(next_repetition_, std::nullopt).value_or(0);
        const std::uint32_t definition = definitions_.next();
        if (repetition > open || definition > column_.full_level) fail_data("its lists are damaged");
        for (; open > repetition; --open) put(']');
        if (open > 0) put(',');
        for (; open < depth && definition >= column_.list_levels[open]; ++open) put('[');
        if (open < depth) {
            if (open > 0) text.append("[]");
        } else if (definition < column_.full_level) {
            text.append("null");
        } else if (const std::int64_t number = take_number(); number >= 0 && number <= 9) {
            put(static_cast<char>('0' + number));
        } else {
            append_integer(column_, number, text);
        }
        if (text.size() - start > longest_row_)
            fail_data("a list is longer than {} of text, and no larger size of grid was given",
                      describe_bytes(longest_row_));
    };
    do page_->blaming_page(append_item);
    while (has_more() && next_repetition_ != 0U);
    for (; open > 0; --open) put(']');
    return true;
}

}  // namespace sudokugen::detail::parquet
