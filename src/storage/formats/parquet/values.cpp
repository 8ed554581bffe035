#include "storage/formats/parquet/values.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/support/integers.hpp"

namespace sudokugen::detail::parquet {

void append_integer(const ReadableColumn& column, std::int64_t value, Buffer& out) {
    const std::uint64_t all_bits =
        column.type == Type::int32 ? static_cast<std::uint32_t>(value) : static_cast<std::uint64_t>(value);
    const auto append = [&](const fmt::format_int& digits) {
        out.append(std::string_view(digits.data(), digits.size()));
    };
    column.is_unsigned ? append(fmt::format_int(all_bits)) : append(fmt::format_int(value));
}

void Values::append_text(std::size_t row, Buffer& out) const {
    if (is_null(row)) return;
    if (column_.has_text()) return out.append(string(row));
    const std::int64_t value = integer(row);
    if (!column_.has_floats()) return append_integer(column_, value, out);
    const double number = column_.type == Type::float32 ? load<float>(&value) : load<double>(&value);
    if (!std::isnan(number)) out.append(fmt::to_string(number));
}

}  // namespace sudokugen::detail::parquet
