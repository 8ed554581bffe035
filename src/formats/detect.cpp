// Tells the formats apart.
#include "formats/format.hpp"
#include "formats/ranks.hpp"
#include "formats/raw.hpp"
#include "formats/reader.hpp"
#include "formats/text/text_reader.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, const std::filesystem::path& name,
                                    const ReadOptions& options) {
    Input input(std::move(source));
    if (input.peek().empty()) fail_data("no grids: the input is empty");
    const std::optional<Format> format = options.format ? options.format : format_of_suffix(name);
    if (format == Format::raw || (!options.format && looks_raw(input)))
        return open_raw(std::move(input), options);
    if (format == Format::rank || (!options.format && looks_like_ranks(input)))
        return open_ranks(std::move(input), options);
    return open_text(std::move(input), options);
}

}  // namespace sudokugen::detail
