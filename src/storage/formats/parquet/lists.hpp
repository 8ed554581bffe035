// A column of lists of integers, spelled out as JSON would have them. Parquet stores only the numbers, each
// with two levels. The repetition level is the depth of the list that the number goes on with, or 0 for a new
// row. The definition level says how much of the way down to the number is there.
//
//     rows          [[1, 2], [3, 4]]   null   [[5]]
//     repetition      0  2    1  2      0       0
//
// A page may end inside a row, and its header does not count rows. So one thread reads the pages in turn.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "storage/formats/parquet/codings.hpp"
#include "storage/formats/parquet/page.hpp"

namespace sudokugen::detail::parquet {

class Lists {
public:
    explicit Lists(const PageSource& source);

    /// The chunk's next rows, as strings. `left` are still to come, and it gives at least one.
    std::shared_ptr<Values> next(std::uint64_t left);

private:
    bool has_more();
    void open_page();
    std::int64_t take_number();
    bool append_row(Buffer& text);

    const ReadableColumn& column_;
    std::uint64_t longest_row_;
    ChunkPages pages_;

    std::shared_ptr<Page> page_;
    std::uint64_t left_in_page_ = 0;
    HybridReader repetitions_;
    HybridReader definitions_;
    std::optional<HybridReader> entries_;  ///< Of the dictionary, if the page has those.
    const Page* dictionary_ = nullptr;
    std::vector<std::int64_t> numbers_;  ///< Otherwise.
    std::size_t numbers_taken_ = 0;
    std::optional<std::uint32_t> next_repetition_;  ///< It has been read ahead, to see where a row ends.
};

}  // namespace sudokugen::detail::parquet
