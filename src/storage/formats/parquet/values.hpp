#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/footer.hpp"

namespace sudokugen::detail::parquet {

/// What a column has in some consecutive rows: those of a page, or some lists that have been spelled out.
class Values {
public:
    virtual ~Values() = default;

    std::uint64_t count() const { return count_; }

    /// Any thread may call it, and must before it asks for a value.
    virtual void decode() {}

    bool is_null(std::size_t row) const { return !places_.empty() && places_[row] == kNull; }
    std::string_view string(std::size_t row) const { return values_->strings_[place_of(row)]; }
    std::int64_t integer(std::size_t row) const { return values_->integers_[place_of(row)]; }
    /// Appends the row's value as text, which for a null or a NaN is none.
    void append_text(std::size_t row, Buffer& out) const;

protected:
    static constexpr std::uint32_t kNull = ~std::uint32_t{0};

    /// The column must outlast this.
    explicit Values(const ReadableColumn& column) : column_(column) {}

    const ReadableColumn& column_;
    std::uint64_t count_ = 0;
    std::vector<std::string_view> strings_;
    std::vector<std::int64_t> integers_;  ///< Or the bits of floats.
    const Values* values_ = this;         ///< What has those: this, or a dictionary.
    /// Which of them each row has. Empty if row i has number i.
    std::vector<std::uint32_t> places_;

private:
    std::size_t place_of(std::size_t row) const { return places_.empty() ? row : places_[row]; }
};

/// Appends one of the column's integers as text.
void append_integer(const ReadableColumn& column, std::int64_t value, Buffer& out);

}  // namespace sudokugen::detail::parquet
