// Tells the formats apart: by the option, else by a signature, else by the suffix, else by the look of the
// bytes.
#include "storage/import/open_reader.hpp"

#include <cstdint>
#include <optional>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "core/model/regions.hpp"
#include "storage/formats/binary/npy.hpp"
#include "storage/formats/binary/raw.hpp"
#include "storage/formats/format.hpp"
#include "storage/formats/packed/packed.hpp"
#include "storage/formats/text/dimacs.hpp"
#include "storage/io/decompression.hpp"
#include "storage/io/unicode.hpp"

namespace sudokugen::detail {

namespace {

/// A suffix can lie, as when --format overrode it. A signature that is missing shows that it does.
std::optional<Format> find_binary_format(Input& input, std::optional<Format> suffix) {
    constexpr std::uint8_t kFirstPackedByte = 0x89;
    if (looks_packed(input)) return Format::packed;
    if (looks_like_dimacs(input) || (suffix == Format::dimacs && is_one_of(input.peek_text(1)[0], "cp")))
        return Format::dimacs;
    if (looks_like_npy(input)) return Format::npy;
    if (looks_like_parquet(input, suffix == Format::parquet)) return Format::parquet;
    if (suffix == Format::raw || looks_raw(input)) return Format::raw;
    // No text starts so, and the packed reader will say what is wrong with the rest of its signature.
    if (suffix == Format::packed && input.peek()[0] == kFirstPackedByte) return Format::packed;
    return std::nullopt;
}

std::unique_ptr<Reader> open_by_format(std::unique_ptr<Source> source, const std::filesystem::path& name,
                                       const ReadOptions& options, const Watch& watch) {
    Input input(std::move(source));
    // The cells of a large grid can spell a signature.
    if (!starts_with_raw_row(input)) input = decompressed(std::move(input));
    if (input.peek().empty()) fail_data("no grids: the input is empty");

    const std::optional<Format> named = options.format ? options.format : format_of_suffix(name);
    const std::optional<Format> binary = options.format ? named : find_binary_format(input, named);
    if (binary == Format::packed) return open_packed(std::move(input), options);
    if (binary == Format::dimacs) return open_dimacs(std::move(input), options);
    if (binary == Format::npy) return open_npy(std::move(input), options);
    if (binary == Format::parquet) return open_parquet(std::move(input), options, watch);
    if (binary == Format::raw) return open_raw(std::move(input), options);

    input = as_plain_text(std::move(input));
    if (named == Format::rank || (!options.format && looks_like_ranks(input)))
        return open_ranks(std::move(input), options);
    return open_text(std::move(input), options, named == Format::csv);
}

}  // namespace

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, const std::filesystem::path& name,
                                    const ReadOptions& options, const Watch& watch) {
    std::unique_ptr<Reader> reader = open_by_format(std::move(source), name, options, watch);
    const EntrySpec& spec = reader->spec();
    if (options.regions) {
        require_fitting_regions(spec.contents.shape, *options.regions);
    } else if (spec.contents.shape.has_regions() && !spec.has_regions) {
        fail_usage(
            "no regions were found beside the jigsaws' cells; give their map with `ReadOptions::regions`");
    }
    return reader;
}

}  // namespace sudokugen::detail
