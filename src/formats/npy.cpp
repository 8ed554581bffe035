#include "formats/npy.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::string_view kMagic = "\x93NUMPY";
/// Ours, whatever the count, so that the count can be filled in afterwards.
constexpr std::size_t kHeaderBytes = 128;
constexpr std::size_t kLongestHeader = 1 << 16;

class NpyEncoder : public Encoder {
public:
    explicit NpyEncoder(Shape shape) : shape_(shape) {}

    bool needs_count_first() const override { return true; }

    void begin(std::uint64_t count, Buffer& out) const override {
        constexpr std::size_t kText = kHeaderBytes - kMagic.size() - 4;
        const std::string fields =
            fmt::format("{{'descr': '{0}', 'fortran_order': False, 'shape': ({1}, {2}, {2}), }}",
                        shape_.cell_bytes() == 1 ? "|u1" : "<u2", count, shape_.side());
        out.append(kMagic);
        out.append(std::array<std::uint8_t, 4>{1, 0, kText, 0});
        out.append(fmt::format("{:<{}}\n", fields, kText - 1));
    }

    void encode(const Piece& piece, Buffer& out) const override { out.append(piece.bytes()); }

private:
    Shape shape_;
};

struct Array {
    std::uint64_t count = 1;
    unsigned side = 0;
    std::size_t width = 1;
    bool big_endian = false;
};

/// What follows a key in the header's dictionary.
std::string_view value_of(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    const std::size_t value = header.find_first_not_of(" :'\"(", colon);
    if (value == std::string_view::npos) fail_data("the npy header has no {}", key);
    return header.substr(value);
}

std::vector<std::uint64_t> parse_dimensions(std::string_view text) {
    text = text.substr(0, text.find(')'));
    std::vector<std::uint64_t> dimensions;
    while (!text.empty()) {
        const auto [end, error] =
            std::from_chars(text.data(), text.data() + text.size(), dimensions.emplace_back());
        if (error != std::errc()) fail_data("the npy header's shape is damaged or past the limits");
        text.remove_prefix(std::min(
            text.find_first_not_of("L, ", static_cast<std::size_t>(end - text.data())), text.size()));
    }
    return dimensions;
}

Array parse_header(std::string_view header, const std::optional<Shape>& shape) {
    const std::string_view type = value_of(header, "descr");
    const std::string_view name = type.substr(0, type.find_first_of("'\""));
    const bool is_integer = name.size() == 3 && (name[1] == 'u' || name[1] == 'i') &&
                            std::string_view("1248").find(name[2]) != std::string_view::npos;
    if (!is_integer) fail_data("the array's type is not an integer one; save it as uint8 or uint16");
    if (!value_of(header, "fortran_order").starts_with("False"))
        fail_data("the array is in Fortran order; save it through numpy.ascontiguousarray");

    const std::vector<std::uint64_t> sizes = parse_dimensions(value_of(header, "shape"));
    std::uint64_t count = 1;
    std::uint64_t side = 0;
    if (sizes.size() == 3 && sizes[1] == sizes[2]) {
        count = sizes[0];
        side = sizes[1];
    } else if (sizes.size() == 2 && sizes[0] == sizes[1] && (!shape || shape->side() == sizes[0])) {
        side = sizes[0];
    } else if (sizes.size() == 1 || sizes.size() == 2) {
        count = sizes.size() == 2 ? sizes[0] : 1;
        side = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(sizes.back())));
        if (side * side != sizes.back()) side = 0;
    }
    if (side > Shape::max_side)
        fail_data("the npy header claims a side of {}, past the limit of {}", side, Shape::max_side);
    if (shapes_with_side(static_cast<unsigned>(side)).empty())
        fail_data("the array's shape is not (count, N, N) for a Sudoku side N");
    if (shape && shape->side() != side)
        fail_data("the array has side {}, not the {} of {} boxes", side, shape->side(), shape->name());
    return {count, static_cast<unsigned>(side), static_cast<std::size_t>(name[2] - '0'), name[0] == '>'};
}

class NpyReader : public Reader {
public:
    NpyReader(Input input, const Array& array, const std::optional<Shape>& shape)
        : Reader({shape.value_or(shapes_with_side(array.side).front()), 0, array.count}, shape.has_value()),
          input_(std::move(input)),
          array_(array) {}

private:
    void fill(Block& block, std::size_t limit) override {
        const std::size_t count = std::min<std::uint64_t>(limit, array_.count - block.position);
        if (count == 0 && !input_.peek().empty())
            fail_data("there is data after the array's {} grids", array_.count);
        if (array_.width == block.shape.cell_bytes() && !array_.big_endian) {
            input_.take(count * block.shape.grid_bytes(), block.cells);
        } else {
            convert_cells(count * block.shape.cells(), block);
        }
        if (block.count() < count)
            fail_data("the file ends after {} of its {} grids", block.position + block.count(), array_.count);
    }

    void convert_cells(std::size_t cells, Block& block) {
        const std::size_t size = block.shape.cell_bytes();
        while (cells > 0 && input_.peek(array_.width).size() >= array_.width) {
            const auto bytes = input_.peek();
            const std::size_t count = std::min(cells, bytes.size() / array_.width);
            std::uint8_t* const out = block.cells.extend(count * size);
            for (std::size_t i = 0; i < count; ++i) {
                // The load runs into the input's slack; the shifts drop what is not the cell's.
                const auto word = load<std::uint64_t>(&bytes[i * array_.width]);
                const std::size_t spare = 64 - 8 * array_.width;
                const std::uint64_t value =
                    (array_.big_endian ? __builtin_bswap64(word) : word << spare) >> spare;
                const std::uint64_t digit = value >> 8 * size == 0 ? value : 0;
                std::memcpy(out + i * size, &digit, size);
            }
            input_.skip(count * array_.width);
            cells -= count;
        }
    }

    Input input_;
    Array array_;
};

}  // namespace

std::unique_ptr<Encoder> make_npy_encoder(Shape shape) {
    return std::make_unique<NpyEncoder>(shape);
}

bool looks_like_npy(Input& input) {
    return as_text(input.peek(kMagic.size())).starts_with(kMagic);
}

std::unique_ptr<Reader> open_npy(Input input, const ReadOptions& options) {
    const auto start = input.peek(12);
    if (!looks_like_npy(input) || start.size() < 12) fail_data("this is not an npy file");
    if (start[6] < 1 || start[6] > 3) fail_data("npy version {} is not supported", start[6]);
    const std::size_t prefix = start[6] == 1 ? 10 : 12;
    const std::size_t length =
        start[6] == 1 ? load<std::uint16_t>(&start[8]) : load<std::uint32_t>(&start[8]);
    if (length > kLongestHeader)
        fail_data("the npy header claims {} bytes, past the limit of {}", length, kLongestHeader);
    const std::string_view head = as_text(input.peek(prefix + length));
    if (head.size() < prefix + length) fail_data("the npy header is cut off");
    const Array array = parse_header(head.substr(prefix, length), options.shape);
    input.skip(prefix + length);

    const Uint128 claimed = Uint128{array.count} * array.side * array.side * array.width + prefix + length;
    if (const std::optional<std::uint64_t> size = input.size(); size && claimed > *size) {
        fail_data("the file is cut off: its header claims {} grids of side {}, more than its {} bytes hold",
                  array.count, array.side, *size);
    }
    return std::make_unique<NpyReader>(std::move(input), array, options.shape);
}

}  // namespace sudokugen::detail
