#include "formats/encoder.hpp"

#include "formats/binary/npy.hpp"
#include "formats/binary/raw.hpp"
#include "formats/cells/alphabet.hpp"
#include "formats/packed/packed.hpp"
#include "formats/text/encoders.hpp"
#include "formats/text/ranks.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_encoder(const Contents& contents, const FileEncoding& encoding) {
    const Format format = encoding.format;
    const Spelling spelling = spelling_for(contents.shape, encoding.alphabet, encoding.blank);
    switch (format) {
        case Format::line: return make_line_encoder(contents, spelling);
        case Format::grid: return make_grid_encoder(contents, spelling);
        case Format::pretty: return make_pretty_encoder(contents, spelling);
        case Format::csv: return make_csv_encoder(contents, spelling);
        default: break;
    }
    if (!encoding.alphabet.empty())
        fail_usage("`Encoding::alphabet` does not apply to the {} format", to_string(format));
    if (!encoding.blank.empty() && encoding.blank != "0")
        fail_usage("`Encoding::blank` does not apply to the {} format, where a blank is 0",
                   to_string(format));
    switch (format) {
        case Format::jsonl: return make_json_encoder(contents, false);
        case Format::json: return make_json_encoder(contents, true);
        case Format::npy: return make_npy_encoder(contents);
        case Format::rank: return make_rank_encoder(contents);
        case Format::packed: return make_packed_encoder(contents);
        default: return std::make_unique<RawEncoder>(contents);
    }
}

}  // namespace sudokugen::detail
