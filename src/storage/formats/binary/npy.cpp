#include "storage/formats/binary/npy.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <utility>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "core/model/regions.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/binary/npy_header.hpp"
#include "storage/formats/binary/raw.hpp"

namespace sudokugen::detail {
namespace {

class NpyEncoder : public RawEncoder {
public:
    explicit NpyEncoder(const Contents& contents) : RawEncoder(contents), shape_(contents.shape) {}

    bool needs_count_first() const override { return true; }

    void begin(std::uint64_t count, Buffer& out) const override {
        std::vector<std::uint64_t> sizes = {count, shape_.side(), shape_.side()};
        if (layers().size() > 1) sizes.insert(sizes.begin() + 1, layers().size());
        append_npy_header(shape_, sizes, out);
    }

private:
    Shape shape_;
};

double from_half_precision(std::uint64_t bits) {
    const auto exponent = static_cast<int>(bits >> 10 & 31);
    const auto fraction = static_cast<double>(bits & 1023);
    const double size = exponent == 31
                            ? std::numeric_limits<double>::quiet_NaN()
                            : std::ldexp(exponent == 0 ? 2 * fraction : 1024 + fraction, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
}

/// It reads into the slack; the shifts drop what is not the cell's.
double value_at(const std::uint8_t* cell, const Array& array) {
    const std::size_t spare = 64 - 8 * array.width;
    const auto word = load<std::uint64_t>(cell);
    const std::uint64_t high = array.big_endian ? __builtin_bswap64(word) : word << spare;
    if (array.kind == 'i') return static_cast<double>(static_cast<std::int64_t>(high) >> spare);
    const std::uint64_t bits = high >> spare;
    if (array.kind == 'u') return static_cast<double>(bits);
    return array.width == 2   ? from_half_precision(bits)
           : array.width == 4 ? load<float>(&bits)
                              : load<double>(&bits);
}

bool is_blank_value(double value) {
    return value == -1 || std::isnan(value);
}

/// What the first rows of one layer hold.
struct Values {
    double least = std::numeric_limits<double>::infinity();
    double most = 0;
    bool has_other_blanks = false;  ///< Than 0.
    /// It occurs, but hardly ever twice in a row.
    bool is_zero_like_a_digit = false;
};

Values look_at(Input& input, const Array& array, unsigned layer) {
    // Enough for every digit to show, even in sparse puzzles.
    constexpr std::size_t kEnoughCells = 4096;
    constexpr std::size_t kEnoughRows = 8;
    const std::size_t row_bytes = array.side * array.width;
    const std::size_t rows = std::max(kEnoughRows, kEnoughCells / array.side);
    const auto sample = input.peek(layer * array.grid_bytes() + array.planes() * rows * row_bytes);
    Values values;
    std::size_t rows_with_zero = 0;
    std::size_t rows_with_zeros = 0;
    for (std::size_t row = 0, seen = 0; (row + 1) * row_bytes <= sample.size() && seen < rows; ++row) {
        if (row / array.side % array.planes() != layer) continue;
        ++seen;
        std::size_t zeros = 0;
        for (std::size_t at = row * row_bytes; at < (row + 1) * row_bytes; at += array.width) {
            const double value = value_at(&sample[at], array);
            values.has_other_blanks = values.has_other_blanks || is_blank_value(value);
            if (is_blank_value(value)) continue;
            values.least = std::min(values.least, value);
            values.most = std::max(values.most, value);
            zeros += value == 0 ? 1 : 0;
        }
        rows_with_zero += zeros == 1 ? 1 : 0;
        rows_with_zeros += zeros > 1 ? 1 : 0;
    }
    values.is_zero_like_a_digit = rows_with_zero > kEnoughRows * rows_with_zeros;
    return values;
}

/// The value that stands for digit 1 in each layer. A puzzle counts from 0 only if its solution does.
std::vector<int> find_first_digits(Input& input, const Array& array, const ReadOptions& options,
                                   EntrySpec& spec) {
    std::vector<int> first(array.layers, 1);
    for (unsigned layer = array.layers; layer-- > 0;) {
        const Values values = look_at(input, array, layer);
        if (values.least == 1 && values.most == array.side + 1 && options.blank != "1")
            spec.doubts.push_back(
                message("the values go from 1 to {}; if 1 is the blank, say so with `ReadOptions::blank`: 1",
                        array.side + 1));
        if (options.blank == "1" && (layer == 0 || values.least > 1)) first[layer] = 2;
        if (values.most >= array.side || array.side == 1 || (options.blank == "0" && layer == 0)) continue;
        if (layer + 1 < array.layers) {
            if (first[1] == 0 && (values.is_zero_like_a_digit || values.least > 0)) first[0] = 0;
        } else if (values.is_zero_like_a_digit) {
            if (layer > 0 || zero_stays_a_digit(options, values.has_other_blanks, array.could_be_ours, spec))
                first[layer] = 0;
        }
    }
    return first;
}

/// Regions may have any small numbers. Any other value becomes one that is no region's.
void convert_regions(const std::uint8_t* record, const Array& array, std::size_t plane,
                     std::uint8_t* regions) {
    for (std::size_t at = plane * array.grid_bytes(); at < (plane + 1) * array.grid_bytes();
         at += array.width) {
        const double value = value_at(record + at, array);
        *regions++ = value >= 0 && value < UINT8_MAX && value == std::floor(value)
                         ? static_cast<std::uint8_t>(value)
                         : UINT8_MAX;
    }
}

/// Whether the first record's last plane is a map of regions.
bool ends_in_regions(Input& input, const Array& array) {
    const std::size_t size = array.layers * array.grid_bytes();
    if (array.layers == 1 || !is_side(array.side, Variant::jigsaw) || input.peek(size).size() < size)
        return false;
    std::vector<std::uint8_t> regions(std::size_t{array.side} * array.side);
    convert_regions(input.peek().data(), array, array.layers - 1, regions.data());
    renumber_regions(regions);
    return !find_region_fault(regions, array.side);
}

void settle_regions(Input& input, const ReadOptions& options, Array& array) {
    const bool is_map = ends_in_regions(input, array);
    const bool is_of_jigsaws = is_jigsaw(variant_in(options));
    if (is_map && !is_of_jigsaws) refuse_regions_plane();
    if (array.layers == 3 && !is_of_jigsaws) refuse_array_shape();
    // The first map may be a damaged one.
    array.has_regions =
        is_map || array.layers == 3 || (is_of_jigsaws && array.layers == 2 && !options.regions);
    array.layers -= array.has_regions ? 1 : 0;
}

class NpyReader : public Reader {
public:
    NpyReader(Input input, const Array& array, std::vector<int> first_digits, const EntrySpec& spec)
        : Reader(spec), input_(std::move(input)), array_(array), first_digits_(std::move(first_digits)) {}

    bool cut(Chunk& chunk) override {
        if (done_ == array_.count) {
            if (!input_.peek().empty()) fail_data("there is data after the array's {} grids", array_.count);
            return false;
        }
        const std::size_t size = array_.planes() * array_.grid_bytes();
        input_.take(
            std::min<std::uint64_t>(std::max<std::size_t>(kBatchBytes / size, 1), array_.count - done_) *
                size,
            chunk.bytes);
        chunk.entries = chunk.bytes.size() / size;
        done_ += chunk.entries;
        if (chunk.entries == 0) fail_data("the file ends after {} of its {} grids", done_, array_.count);
        return true;
    }

    std::uint64_t skip(std::uint64_t records, unsigned /*entries_each*/) override {
        const std::size_t size = array_.planes() * array_.grid_bytes();
        records = std::min({records, array_.count - done_, input_.reach() / size});
        input_.jump(records * size);
        done_ += records;
        return records;
    }

    std::uint64_t parse(Chunk& chunk, Block& block) const override {
        if (array_.planes() == 1 && is_as_in_memory(0)) {
            chunk.bytes.resize(chunk.entries * block.entry_bytes);
            std::swap(spec().main_cells(block), chunk.bytes);
            block.count = chunk.entries;
            return 0;
        }
        for (std::size_t i = 0; i < chunk.entries; ++i) {
            const std::uint8_t* const record = chunk.bytes.data() + i * array_.planes() * array_.grid_bytes();
            std::optional<std::string> damage =
                spec().has_puzzles ? convert(record, 0, block.puzzles) : std::nullopt;
            if (!damage && spec().has_grids) damage = convert(record, array_.layers - 1, block.grids);
            if (array_.has_regions)
                convert_regions(record, array_, array_.layers, block.regions.extend(block.entry_bytes));
            block.count += damage ? 0 : 1;
            if (!damage) continue;
            block.drop_back(0);
            block.add({.what = std::move(*damage)});
        }
        return 0;
    }

private:
    bool is_as_in_memory(unsigned layer) const {
        return array_.kind == 'u' && array_.width == spec().contents.shape.cell_bytes() &&
               !array_.big_endian && first_digits_[layer] == 1;
    }

    /// Appends one layer of a record, or says what is wrong with it.
    std::optional<std::string> convert(const std::uint8_t* record, unsigned layer, Buffer& out) const {
        const std::uint8_t* from = record + layer * array_.grid_bytes();
        if (is_as_in_memory(layer)) {
            out.append({from, array_.grid_bytes()});
            return std::nullopt;
        }
        const Shape shape = spec().entry_shape();
        const std::size_t width = shape.cell_bytes();
        const double shift = 1 - first_digits_[layer];
        std::uint8_t* cell = out.extend(shape.grid_bytes());
        for (const std::uint8_t* const end = from + array_.grid_bytes(); from < end;
             from += array_.width, cell += width) {
            const double value = value_at(from, array_);
            const double shifted = is_blank_value(value) ? 0 : value + shift;
            const unsigned digit =
                shifted >= 0 && shifted <= shape.side() ? static_cast<unsigned>(shifted) : 0;
            if (digit != shifted)
                return fmt::format("'{}' is not one of the digits {} to {}", value, 1 - shift,
                                   shape.side() - shift);
            cell[0] = static_cast<std::uint8_t>(digit);
            cell[width - 1] = static_cast<std::uint8_t>(digit >> 8 * (width - 1));
        }
        return std::nullopt;
    }

    Input input_;
    Array array_;
    std::vector<int> first_digits_;  ///< By layer.
    std::uint64_t done_ = 0;
};

}  // namespace

void append_npy_header(Shape shape, const std::vector<std::uint64_t>& sizes, Buffer& out) {
    // 128 bytes whatever the count.
    constexpr std::size_t kText = 128 - kNpyMagic.size() - 4;
    const std::string fields = fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}",
                                           shape.cell_bytes() == 1 ? "|u1" : "<u2", fmt::join(sizes, ", "));
    out.append(kNpyMagic);
    out.append(std::array<std::uint8_t, 4>{1, 0, kText, 0});
    out.append(fmt::format("{:<{}}\n", fields, kText - 1));
}

std::unique_ptr<Encoder> make_npy_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    return std::make_unique<NpyEncoder>(contents);
}

bool looks_like_npy(Input& input) {
    return input.peek_text(kNpyMagic.size()) == kNpyMagic;
}

std::unique_ptr<Reader> open_npy(Input input, const ReadOptions& options) {
    Array array = read_npy_header(input, options.shape, rules_for_guessing(options));
    settle_regions(input, options, array);
    // An array of 81 by 81 is one grid, or 81 flat ones. Only the large grid has large digits.
    const unsigned root = side_for_cells(array.side, Variant::classic);
    if (array.is_one_square && !options.shape && root > 1 && look_at(input, array, 0).most <= root + 1)
        array.count = std::exchange(array.side, root);
    EntrySpec spec = EntrySpec::single(array.side, options);
    spec.contents.count = array.count;
    spec.has_regions = array.has_regions;
    spec.has_grids = spec.has_grids || array.layers == 2;
    spec.contents.has_unread_puzzles = !options.puzzles && array.layers == 2;
    std::vector<int> first_digits = find_first_digits(input, array, options, spec);
    spec.description = fmt::format("npy, {0}x{0}, digits from {1}", array.side, first_digits[0]);
    return std::make_unique<NpyReader>(std::move(input), array, std::move(first_digits), spec);
}

}  // namespace sudokugen::detail
