// With no symbols, cells are written as numbers.
#pragma once

#include <memory>
#include <string_view>

#include "formats/encoder.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_line_encoder(const Contents& contents, std::string_view symbols);
std::unique_ptr<Encoder> make_grid_encoder(const Contents& contents, std::string_view symbols);
std::unique_ptr<Encoder> make_pretty_encoder(const Contents& contents, std::string_view symbols);
std::unique_ptr<Encoder> make_csv_encoder(const Contents& contents, std::string_view symbols);
std::unique_ptr<Encoder> make_jsonl_encoder(const Contents& contents);
std::unique_ptr<Encoder> make_json_encoder(const Contents& contents);

}  // namespace sudokugen::detail
