#include "storage/formats/encoder.hpp"

#include "base/support/fail.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_encoder(const Contents& contents, const FileEncoding& encoding) {
    const FormatTraits& traits = traits_of(encoding.format);
    const Spelling spelling = spelling_for(contents.shape, encoding.alphabet, encoding.blank);
    if (!traits.uses_symbols && !encoding.alphabet.empty())
        fail_usage("`Encoding::alphabet` does not apply to the {} format", traits.name);
    if (!traits.uses_symbols && !encoding.blank.empty() && encoding.blank != "0")
        fail_usage("`Encoding::blank` does not apply to the {} format, where a blank is 0", traits.name);
    if (traits.is_compressed && encoding.compression != Compression::none) {
        fail_usage(
            "the {} format is compressed already, so it takes neither `Encoding::compress` nor a name that "
            "ends in .zst or .gz",
            traits.name);
    }
    // Whoever has solved jigsaws still has their regions.
    if (traits.has_only_cells && contents.needs_its_regions() && contents.payload != Payload::answers) {
        fail_usage(
            "the {} format has only cells, so each jigsaw's regions would be lost; use a format such as csv, "
            "or give "
            "one map for all with `Recipe::regions`",
            traits.name);
    }
    return traits.make_encoder(contents, spelling);
}

}  // namespace sudokugen::detail
