#pragma once

#include <filesystem>
#include <memory>

#include "base/support/watch.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

/// Works out the format. Throws an invalid-data error if it finds no grids.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, const std::filesystem::path& name,
                                    const ReadOptions& options, const Watch& watch);

/// With `is_table`, even a single column is one.
std::unique_ptr<Reader> open_text(Input input, const ReadOptions& given, bool is_table);

/// With the suffix, a signature that is damaged or cut off will do.
bool looks_like_parquet(Input& input, bool has_its_suffix);

std::unique_ptr<Reader> open_parquet(Input input, const ReadOptions& given, const Watch& watch);

/// Whether the first lines are lone numbers as long as 9×9 ranks, which no row or grid is.
bool looks_like_ranks(Input& input);

/// The file does not say its shape, so without one in `options` it is 9×9.
std::unique_ptr<Reader> open_ranks(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
