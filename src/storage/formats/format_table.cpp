// The one list of the formats. A new one needs a row here and, unless the reader of text can read it, a line
// in import/open_reader.cpp.
#include "storage/formats/format_table.hpp"

#include <algorithm>
#include <iterator>
#include <vector>

#include "base/support/names.hpp"
#include "storage/formats/binary/npy.hpp"
#include "storage/formats/binary/raw.hpp"
#include "storage/formats/packed/packed.hpp"
#include "storage/formats/parquet/parquet.hpp"
#include "storage/formats/text/dimacs.hpp"
#include "storage/formats/text/encoders.hpp"
#include "storage/formats/text/ranks.hpp"

namespace sudokugen {
namespace detail {
namespace {

constexpr FormatTraits kFormatTable[] = {
    {.format = Format::line,
     .name = "line",
     .suffix = ".txt",
     .other_suffix = ".sdm",
     .uses_symbols = true,
     .has_only_cells = true,
     .make_encoder = make_line_encoder},
    {.format = Format::grid,
     .name = "grid",
     .suffix = ".sdk",
     .uses_symbols = true,
     .has_only_cells = true,
     .make_encoder = make_grid_encoder},
    {.format = Format::pretty,
     .name = "pretty",
     .suffix = ".txt",
     .uses_symbols = true,
     .depends_on_boxes = true,
     .has_boilerplate = true,
     .make_encoder = make_pretty_encoder},
    {.format = Format::csv,
     .name = "csv",
     .suffix = ".csv",
     .uses_symbols = true,
     .shows_facts = true,
     .has_boilerplate = true,
     .make_encoder = make_csv_encoder},
    {.format = Format::parquet,
     .name = "parquet",
     .suffix = ".parquet",
     .other_suffix = ".pq",
     .uses_symbols = true,
     .depends_on_boxes = true,
     .shows_facts = true,
     .is_compressed = true,
     .opens_by_folder = true,
     .needs_whole_batches = true,
     .make_encoder = make_parquet_encoder},
    {.format = Format::jsonl,
     .name = "jsonl",
     .suffix = ".jsonl",
     .other_suffix = ".ndjson",
     .shows_facts = true,
     .has_boilerplate = true,
     .make_encoder = make_jsonl_encoder},
    {.format = Format::json,
     .name = "json",
     .suffix = ".json",
     .shows_facts = true,
     .has_boilerplate = true,
     .make_encoder = make_json_encoder},
    {.format = Format::raw, .name = "raw", .suffix = ".raw", .make_encoder = make_raw_encoder},
    {.format = Format::npy, .name = "npy", .suffix = ".npy", .make_encoder = make_npy_encoder},
    {.format = Format::rank,
     .name = "rank",
     .suffix = ".rank",
     .depends_on_boxes = true,
     .make_encoder = make_rank_encoder},
    {.format = Format::packed,
     .name = "packed",
     .suffix = ".sdg",
     .depends_on_boxes = true,
     .needs_whole_batches = true,
     .make_encoder = make_packed_encoder},
    {.format = Format::dimacs,
     .name = "dimacs",
     .suffix = ".cnf",
     .other_suffix = ".dimacs",
     .depends_on_boxes = true,
     .has_boilerplate = true,
     .holds_one_puzzle = true,
     .make_encoder = make_dimacs_encoder},
};

}  // namespace

std::span<const FormatTraits> format_table() {
    return kFormatTable;
}

const FormatTraits& traits_of(Format format) {
    const auto* const found = std::ranges::find(kFormatTable, format, &FormatTraits::format);
    if (found == std::end(kFormatTable)) fail_usage("there is no format number {}", static_cast<int>(format));
    return *found;
}

}  // namespace detail

std::string_view to_string(Format format) {
    return detail::traits_of(format).name;
}

Format parse_format(std::string_view name) {
    std::vector<std::string_view> names;
    for (const detail::FormatTraits& traits : detail::format_table()) names.push_back(traits.name);
    return detail::format_table()[detail::parse_name<std::size_t>(names, name, "format")].format;
}

std::vector<Format> all_formats() {
    std::vector<Format> formats;
    for (const detail::FormatTraits& traits : detail::format_table()) {
        if (!traits.holds_one_puzzle) formats.push_back(traits.format);
    }
    return formats;
}

}  // namespace sudokugen
