#include "storage/formats/binary/npy_header.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kLongestHeader = 1 << 16;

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

/// Takes the axes of one grid off the end of `sizes`, and returns its side, or 0.
std::uint64_t take_side(std::vector<std::uint64_t>& sizes, const std::optional<Shape>& shape) {
    // An axis for channels, as convolutional networks want one.
    if (sizes.size() == 4 && sizes[3] == 1 && sizes[2] != 1) sizes.pop_back();
    if (sizes.empty()) return 0;
    const std::uint64_t last = sizes.back();
    sizes.pop_back();
    if (sizes.empty() || sizes.back() != last || (sizes.size() == 1 && shape && shape->side() != last))
        return side_for_cells(last, Variant::latin);
    sizes.pop_back();
    return last;
}

Array parse_header(std::string_view header, const std::optional<Shape>& shape, Variant variant) {
    const std::string_view type = value_of(header, "descr");
    const std::string_view name = type.substr(0, type.find_first_of("'\""));
    if (name.size() != 3 || !is_one_of(name[1], "uif") ||
        !is_one_of(name[2], name[1] == 'f' ? "248" : "1248"))
        fail_data("the array's type is no integer or float one; save it as uint8 or uint16");
    if (!value_of(header, "fortran_order").starts_with("False"))
        fail_data("the array is in Fortran order; save it through numpy.ascontiguousarray");

    std::vector<std::uint64_t> sizes = parse_dimensions(value_of(header, "shape"));
    const std::vector<std::uint64_t> all = sizes;
    if (all.size() == 4 && all[2] > 2 && all[1] - all[2] <= 1 && all[3] - all[2] <= 1)
        fail_data(
            "the array seems to be one-hot, with an axis for the digit; save its argmax along that axis "
            "instead");
    const std::uint64_t side = take_side(sizes, shape);
    if (side > Shape::max_side)
        fail_data("the npy header claims a side of {}, past the limit of {}", side, Shape::max_side);
    if (side == 0 || sizes.size() > 2 || (sizes.size() == 2 && (sizes[1] < 1 || sizes[1] > 3)))
        refuse_array_shape();
    if (!is_side(side, variant)) refuse_prime_side(side);
    if (shape && shape->side() != side)
        fail_data("the array has side {}, not the {} of grids with {}", side, shape->side(),
                  describe_houses(*shape));
    return {sizes.empty() ? 1 : sizes[0],
            sizes.size() == 2 ? static_cast<unsigned>(sizes[1]) : 1,
            static_cast<unsigned>(side),
            name[1],
            static_cast<std::size_t>(name[2] - '0'),
            name[0] == '>',
            all.size() == 2 && sizes.empty(),
            all.size() == sizes.size() + 2 && !sizes.empty() && name == (side > 255 ? "<u2" : "|u1")};
}

}  // namespace

void refuse_array_shape() {
    fail_data("the array's shape is not (count, N, N) or (count, 2, N, N) for a Sudoku side N");
}

Array read_npy_header(Input& input, const std::optional<Shape>& shape, Variant variant) {
    const auto start = input.peek(12);
    if (!as_text(start).starts_with(kNpyMagic) || start.size() < 12) fail_data("this is not an npy file");
    if (start[6] < 1 || start[6] > 3) fail_data("npy version {} is not supported", start[6]);
    const std::size_t prefix = start[6] == 1 ? 10 : 12;
    const std::size_t length =
        start[6] == 1 ? load<std::uint16_t>(&start[8]) : load<std::uint32_t>(&start[8]);
    if (length > kLongestHeader)
        fail_data("the npy header claims {} bytes, past the limit of {}", length, kLongestHeader);
    const std::string_view head = as_text(input.peek(prefix + length));
    if (head.size() < prefix + length) fail_data("the npy header is cut off");
    const Array array = parse_header(head.substr(prefix, length), shape, variant);
    input.skip(prefix + length);

    const Uint128 claimed = Uint128{array.count} * array.layers * array.grid_bytes() + prefix + length;
    if (const std::optional<std::uint64_t> size = input.size(); size && claimed > *size) {
        fail_data("the file is cut off: its header claims {} grids of side {}, more than its {} bytes hold",
                  array.count, array.side, *size);
    }
    return array;
}

}  // namespace sudokugen::detail
