// The library's structs of choices, from the plain values that Python passes.
#pragma once

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "sudokugen/files.hpp"

namespace sudokugen::python {

/// Format, alphabet, blank and compress.
using EncodingChoices = std::tuple<std::optional<std::string>, std::string, std::string, bool>;
/// Shape, format, alphabet, blank, the column's number, its name, and puzzles.
using ReadChoices = std::tuple<ShapeChoices, std::optional<std::string>, std::string, std::string,
                               std::optional<unsigned>, std::string, bool>;

inline std::optional<Format> format_of(const std::optional<std::string>& name) {
    return name ? std::optional(parse_format(*name)) : std::nullopt;
}

inline Encoding encoding_of(const EncodingChoices& choices) {
    const auto& [format, alphabet, blank, compress] = choices;
    return {format_of(format), alphabet, compress, blank};
}

/// `doubts` gets the warnings, and must outlast the result.
inline ReadOptions read_options_of(const ReadChoices& choices, std::vector<Message>& doubts) {
    const auto& [shape, format, alphabet, blank, column, column_name, puzzles] = choices;
    return {.shape = shape_of(shape),
            .format = format_of(format),
            .alphabet = alphabet,
            .column = column,
            .column_name = column_name,
            .blank = blank,
            .puzzles = puzzles,
            .on_remark =
                [&doubts](const Message& remark, bool is_doubt) {
                    if (is_doubt) doubts.push_back(remark);
                },
            .variant = shape.variant,
            .regions = shape.regions};
}

}  // namespace sudokugen::python
