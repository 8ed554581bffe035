#include "formats/encoder.hpp"

#include "formats/alphabet.hpp"
#include "formats/npy.hpp"
#include "formats/packed/packed.hpp"
#include "formats/ranks.hpp"
#include "formats/raw.hpp"
#include "formats/text/encoders.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// Empty where cells are written as numbers.
std::string_view symbols_for(Shape shape, std::string_view alphabet) {
    if (alphabet.empty())
        return shape.side() <= kStandardSymbols.size() ? kStandardSymbols.substr(0, shape.side()) : "";
    check_symbols(alphabet, "`Encoding::alphabet`");
    if (alphabet.size() != shape.side()) {
        fail_usage("`Encoding::alphabet` needs {} characters for {} boxes, not {}", shape.side(),
                   shape.name(), alphabet.size());
    }
    return alphabet;
}

}  // namespace

std::unique_ptr<Encoder> make_encoder(const Contents& contents, const FileEncoding& encoding) {
    const Format format = encoding.format;
    const std::string_view symbols = symbols_for(contents.shape, encoding.alphabet);
    switch (format) {
        case Format::line: return make_line_encoder(contents, symbols);
        case Format::grid: return make_grid_encoder(contents, symbols);
        case Format::pretty: return make_pretty_encoder(contents, symbols);
        case Format::csv: return make_csv_encoder(contents, symbols);
        default: break;
    }
    if (!encoding.alphabet.empty())
        fail_usage("`Encoding::alphabet` does not apply to the {} format", to_string(format));
    switch (format) {
        case Format::jsonl: return make_jsonl_encoder(contents);
        case Format::json: return make_json_encoder(contents);
        case Format::npy: return make_npy_encoder(contents.shape);
        case Format::rank: return make_rank_encoder(contents.shape);
        case Format::packed: return make_packed_encoder(contents);
        default: return make_raw_encoder();
    }
}

}  // namespace sudokugen::detail
