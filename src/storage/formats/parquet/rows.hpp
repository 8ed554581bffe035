#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "storage/formats/parquet/page.hpp"

namespace sudokugen::detail::parquet {

/// Some rows that lie within one page of each column.
struct RowRun {
    struct Source {
        std::shared_ptr<Page> page;  ///< Null for a column that is not read.
        std::size_t first = 0;
    };

    std::size_t count = 0;
    std::vector<Source> columns;

    /// Any thread may call it, and must before it asks for a value.
    void decode() const;
    /// As `Page::append_text`.
    void append_text(std::size_t column, std::size_t row, Buffer& out) const {
        const auto& [page, first] = columns[column];
        if (page) page->append_text(first + row, out);
    }
};

/// Walks through a table's rows, and reads only the pages' headers. The columns' pages need not line up:
///
///     puzzle     |─────────|─────────|─────────|
///     solution   |──────────────|──────────────|
///     runs       |─────────|────|────|─────────|
class Rows {
public:
    /// `is_read` has a flag for each of the footer's flat columns. The file and the footer must outlast this.
    Rows(const RandomAccess& file, const Footer& footer, const std::vector<bool>& is_read);

    /// Up to `most` rows; none at the end.
    RowRun next(std::size_t most);
    /// Passes over up to so many rows, as far as they fill row groups, and returns how many.
    std::uint64_t skip(std::uint64_t rows);

private:
    /// How far a column has got in the present row group.
    struct Progress {
        std::size_t column = 0;
        std::uint64_t next = 0;
        std::shared_ptr<Page> dictionary{};
        std::shared_ptr<Page> page{};  ///< Null once all its rows have been taken.
        std::size_t taken = 0;
    };

    void start_group();
    void turn_page(Progress& progress) const;

    const RandomAccess& file_;
    const Footer& footer_;
    std::vector<Progress> columns_;
    std::size_t groups_started_ = 0;
    std::uint64_t left_in_group_ = 0;
};

}  // namespace sudokugen::detail::parquet
