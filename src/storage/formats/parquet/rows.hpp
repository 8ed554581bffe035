#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "storage/formats/parquet/lists.hpp"

namespace sudokugen::detail::parquet {

/// Some rows that lie within one page of each column.
struct RowRun {
    struct Source {
        std::shared_ptr<Values> values;  ///< Null for a column that is not read.
        std::size_t first = 0;
    };

    std::size_t count = 0;
    std::vector<Source> columns;

    /// Any thread may call it, and must before it asks for a value.
    void decode() const;
    /// As `Values::append_text`.
    void append_text(std::size_t column, std::size_t row, Buffer& out) const {
        const auto& [values, first] = columns[column];
        if (values) values->append_text(first + row, out);
    }
};

/// Walks through a table's rows, and reads only the pages' headers, unless they have lists. The columns'
/// pages need not line up:
///
///     puzzle     |─────────|─────────|─────────|
///     solution   |──────────────|──────────────|
///     runs       |─────────|────|────|─────────|
class Rows {
public:
    /// `is_read` has a flag for each of the footer's readable columns. The file and the footer must outlast
    /// this. It ends after `most_rows`, and spares the work on the others.
    Rows(const RandomAccess& file, const Footer& footer, const std::vector<bool>& is_read,
         std::uint64_t most_rows = UINT64_MAX);

    /// As `Page::find_obstacle`, for the first pages of any column.
    std::optional<OtherColumn> find_obstacle(std::size_t column) const;

    /// Up to `most` rows; none at the end.
    RowRun next(std::size_t most);
    /// Passes over up to so many rows, as far as they fill row groups, and returns how many.
    std::uint64_t skip(std::uint64_t rows);

private:
    /// How far a column has got in the present row group.
    struct Progress {
        std::size_t column = 0;
        std::optional<ChunkPages> pages{};
        std::unique_ptr<Lists> lists{};    ///< In place of those.
        std::shared_ptr<Values> values{};  ///< Null once all their rows have been taken.
        std::size_t taken = 0;
    };

    PageSource source_of(std::size_t number, std::size_t group) const;
    void start_group();
    void take_values(Progress& progress) const;

    const RandomAccess& file_;
    const Footer& footer_;
    std::vector<Progress> columns_;
    std::size_t groups_started_ = 0;
    std::uint64_t left_in_group_ = 0;
    std::uint64_t left_in_all_;
};

}  // namespace sudokugen::detail::parquet
