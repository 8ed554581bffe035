#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "sudokugen/format.hpp"

namespace sudokugen::detail {

class Encoder;
struct Contents;
struct Spelling;

/// All that the rest of the library knows about a format.
struct FormatTraits {
    Format format;
    std::string_view name;
    /// Of the files that we name. If formats share one, it stands for the first of them.
    std::string_view suffix;
    /// Another that stands for it.
    std::string_view other_suffix{};
    /// Its cells are characters, so the alphabet and the blank can be chosen.
    bool uses_symbols = false;
    /// It has no room for a jigsaw's regions.
    bool has_only_cells = false;
    /// Its bytes depend on the shape of the boxes, and not just on the cells.
    bool depends_on_boxes = false;
    /// It has room for a puzzle's grade.
    bool shows_facts = false;
    /// Beside the cells it has text that comes again in every record, such as keys or frames.
    bool has_boilerplate = false;
    /// On the inside, so that other programs would not open it if it were compressed again.
    bool is_compressed = false;
    /// Other programs open a folder of such files as one table, and take every file in it for data unless its
    /// name starts with an underscore or a dot.
    bool opens_by_folder = false;
    /// It encodes a whole batch as one unit, so a feed must not give it smaller blocks.
    bool needs_whole_batches = false;
    /// A file has one puzzle, so a job has a part for each.
    bool holds_one_puzzle = false;
    /// Throws a usage error if the format cannot hold the contents.
    std::unique_ptr<Encoder> (*make_encoder)(const Contents&, const Spelling&) = nullptr;
};

/// In the order that people are offered them.
std::span<const FormatTraits> format_table();

/// Throws a usage error for a value that is no format.
const FormatTraits& traits_of(Format format);

}  // namespace sudokugen::detail
