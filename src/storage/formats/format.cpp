#include "storage/formats/format.hpp"

#include <string_view>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// Other programs would open a file with one of these suffixes, and fail on our lines.
constexpr std::string_view kForeignSuffixes =
    ".npz .arrow .feather .orc .avro .h5 .hdf .hdf5 .nc .zarr .mat .rds .rdata .pkl .pickle .pt .pth "
    ".safetensors .tfrecord .tfrecords .msgpack .cbor .bson .db .sqlite .sqlite3 .duckdb .sql "
    ".tsv .xls .xlsx .xlsm .ods .pdf .ps .eps .doc .docx .odt .rtf .ppt .pptx .epub .tex "
    ".xml .htm .html .yaml .yml .toml .opensudoku .png .svg .jpg .jpeg .gif .bmp .tif .tiff .webp "
    ".dzn .mzn .fzn .smt2 .wcnf .opb .lp .mps "
    ".zip .tar .tgz .7z .rar .xz .lzma .lz .lz4 .bz2 .br .z .zstd .gzip .gz .zst ";

Compression compression_of_suffix(const std::filesystem::path& path) {
    const std::string suffix = lower_suffix(path);
    return suffix == ".gz" ? Compression::gzip : suffix == ".zst" ? Compression::zstd : Compression::none;
}

std::string inner_suffix(const std::filesystem::path& path) {
    return lower_suffix(compression_of_suffix(path) == Compression::none ? path : path.stem());
}

}  // namespace

bool has_foreign_suffix(const std::filesystem::path& path) {
    const std::string suffix = inner_suffix(path);
    return !suffix.empty() && kForeignSuffixes.find(suffix + ' ') != std::string_view::npos;
}

std::string lower_suffix(const std::filesystem::path& path) {
    return lower_case(path.extension().native());
}

std::optional<Format> format_of_suffix(const std::filesystem::path& path) {
    const std::string suffix = inner_suffix(path);
    if (suffix.empty()) return std::nullopt;
    for (const FormatTraits& traits : format_table()) {
        if (suffix == traits.suffix || suffix == traits.other_suffix) return traits.format;
    }
    return std::nullopt;
}

std::string suffix_of(const Encoding& encoding) {
    return std::string(traits_of(encoding.format.value_or(Format::line)).suffix) +
           (encoding.compress ? ".zst" : "");
}

FileEncoding resolve(const Encoding& encoding, const std::filesystem::path& path, Format usual) {
    if (!encoding.format && has_foreign_suffix(path)) {
        const bool is_picture =
            inner_suffix(path) == ".svg" || inner_suffix(path) == ".png" || inner_suffix(path) == ".html";
        fail_usage(
            "{}: sudokugen does not write {} files; use a suffix such as .txt, .csv, .parquet or .npy, or "
            "choose what goes under this name with `Encoding::format`{}",
            path.string(), inner_suffix(path), is_picture ? "; render draws pictures and pages" : "");
    }
    const Compression by_suffix = compression_of_suffix(path);
    return {encoding.format.value_or(format_of_suffix(path).value_or(usual)), encoding.alphabet,
            encoding.blank,
            by_suffix == Compression::none && encoding.compress ? Compression::zstd : by_suffix};
}

Compression resolve_plain_text(const Encoding& encoding, const std::filesystem::path& path) {
    const Format by_suffix = format_of_suffix(path).value_or(Format::line);
    if (has_foreign_suffix(path) || (by_suffix != Format::line && by_suffix != Format::grid))
        fail_usage("{}: matrices are written as plain text, not as {}; use .txt", path.string(),
                   inner_suffix(path));
    return resolve(encoding, path).compression;
}

void require_room_for_ratings(Format format, const Message& asker) {
    if (!traits_of(format).shows_facts)
        fail_usage(
            "the {} format has no room for the rating that {} asks for; use csv, jsonl, json or parquet",
            to_string(format), asker);
}

void require_room_for_ratings(Format format, const Digging& digging) {
    if (digging.rate) require_room_for_ratings(format, message("`Digging::rate`"));
}

}  // namespace sudokugen::detail
