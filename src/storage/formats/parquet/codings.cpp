// `Coding::delta` has the first value, and then blocks of the steps from each value to the next:
//
//     header   steps in a block · groups in a block · count · first value
//     block    least step · a byte for each group: its bits · each group: its steps less the least
#include "storage/formats/parquet/codings.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "base/support/integers.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail::parquet {
namespace {

// The blocks that we write.
constexpr std::size_t kGroupSteps = 32;
constexpr std::size_t kBlockGroups = 4;
constexpr std::size_t kBlockSteps = kGroupSteps * kBlockGroups;

/// Value number `i` of those that are packed from the lowest bit up. It reads up to 16 bytes past it.
std::uint64_t unpack(const std::uint8_t* packed, unsigned bits, std::size_t i) {
    const Uint128 window = load<Uint128>(packed + i * bits / 8) >> i * bits % 8;
    return static_cast<std::uint64_t>(window & ((Uint128{1} << bits) - 1));
}

void append_packed(std::span<const std::uint64_t> values, unsigned bits, Buffer& out) {
    std::uint8_t* next = out.extend(values.size() * bits / 8);
    Uint128 pending = 0;
    unsigned held = 0;
    for (const std::uint64_t value : values) {
        pending |= Uint128{value} << held;
        for (held += bits; held >= 8; held -= 8, pending >>= 8) *next++ = static_cast<std::uint8_t>(pending);
    }
}

void append_block(std::span<const std::int64_t> values, Buffer& out) {
    const std::size_t count = values.size() - 1;
    std::array<std::uint64_t, kBlockSteps> steps{};
    std::int64_t least = values[1] - values[0];
    for (std::size_t i = 0; i < count; ++i) least = std::min(least, values[i + 1] - values[i]);
    for (std::size_t i = 0; i < count; ++i)
        steps[i] = static_cast<std::uint64_t>(values[i + 1] - values[i] - least);

    append_zigzag(least, out);
    const std::size_t bits_at = out.size();
    out.extend(kBlockGroups);
    for (std::size_t group = 0; group < kBlockGroups; ++group) {
        const auto its_steps = std::span(steps).subspan(group * kGroupSteps, kGroupSteps);
        const auto bits = static_cast<std::uint8_t>(std::bit_width(std::ranges::max(its_steps)));
        out.data()[bits_at + group] = bits;
        if (bits > 0) append_packed(its_steps, bits, out);
    }
}

std::vector<std::int64_t> decode_deltas(Cursor& cursor, std::size_t count) {
    constexpr std::uint64_t kMostBlockSteps = 1 << 24;
    const std::uint64_t block_steps = cursor.varint();
    const std::uint64_t groups = cursor.varint();
    if (groups == 0 || groups > block_steps || block_steps > kMostBlockSteps ||
        block_steps % (8 * groups) != 0)
        fail_data("its blocks have an impossible size");
    if (cursor.varint() != count) fail_data("it has another number of values than its header says");
    const std::size_t group_steps = block_steps / groups;

    // Unsigned, since the sums may wrap.
    auto value = static_cast<std::uint64_t>(cursor.zigzag());
    std::vector<std::int64_t> values(std::min<std::size_t>(count, 1), static_cast<std::int64_t>(value));
    while (values.size() < count) {
        const auto least = static_cast<std::uint64_t>(cursor.zigzag());
        for (const unsigned bits : cursor.take(groups)) {
            const std::size_t done = values.size();
            if (done == count) break;
            if (bits > 64) fail_data("a number has over 64 bits");
            const std::uint8_t* const packed = cursor.take(group_steps / 8 * bits).data();
            values.resize(std::min(done + group_steps, count));
            for (std::size_t i = done; i < values.size(); ++i) {
                value += least + (bits > 0 ? unpack(packed, bits, i - done) : 0);
                values[i] = static_cast<std::int64_t>(value);
            }
        }
    }
    return values;
}

/// In `Coding::split` all the values' first bytes come first, then their second ones, and so on.
std::vector<std::int64_t> decode_whole_bytes(Cursor& cursor, bool is_split, std::size_t width,
                                             std::size_t count) {
    const std::span<const std::uint8_t> bytes = cursor.take(count * width);
    std::vector<std::int64_t> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        std::uint64_t value = 0;
        for (std::size_t byte = 0; byte < width; ++byte)
            value |= std::uint64_t{bytes[is_split ? byte * count + i : i * width + byte]} << 8 * byte;
        values[i] = static_cast<std::int64_t>(value);
    }
    return values;
}

std::vector<std::string_view> decode_plain_strings(Cursor& cursor, std::size_t count) {
    constexpr std::size_t kLengthBytes = sizeof(std::uint32_t);
    if (count > cursor.rest().size() / kLengthBytes) fail_data("it ends too early");
    std::vector<std::string_view> strings(count);
    for (std::string_view& string : strings)
        string = as_text(cursor.take(load<std::uint32_t>(cursor.take(kLengthBytes).data())));
    return strings;
}

/// All the lengths, and then all the bytes.
std::vector<std::string_view> decode_after_lengths(Cursor& cursor, std::size_t count) {
    std::vector<std::string_view> strings;
    for (const std::int64_t length : decode_deltas(cursor, count))
        strings.push_back(as_text(cursor.take(static_cast<std::uint32_t>(length))));
    return strings;
}

/// How much of its start each string shares with the one before, and then the rests.
std::vector<std::string_view> decode_after_prefixes(Cursor& cursor, std::size_t count, Buffer& joined,
                                                    std::uint64_t most_bytes) {
    const std::vector<std::int64_t> shared = decode_deltas(cursor, count);
    std::vector<std::string_view> strings = decode_after_lengths(cursor, count);
    std::uint64_t total = 0;
    for (std::size_t i = 0, length = 0; i < count; ++i) {
        if (std::cmp_greater(shared[i], length) || shared[i] < 0)
            fail_data("a string shares more than there is");
        length = static_cast<std::size_t>(shared[i]) + strings[i].size();
        total += length;
    }
    if (total > most_bytes)
        fail_data("its strings come to {}, which is more than any grids would", describe_bytes(total));
    require_memory(total, "a page of strings");

    std::uint8_t* next = joined.extend(total);
    for (std::size_t i = 0; i < count; ++i) {
        std::uint8_t* const start = next;
        if (i > 0) next = std::copy_n(strings[i - 1].begin(), shared[i], next);
        next = std::copy(strings[i].begin(), strings[i].end(), next);
        strings[i] = as_text({start, next});
    }
    return strings;
}

[[noreturn]] void refuse_coding(Coding coding) {
    fail_data("its values are in encoding {}, which does not fit their type",
              static_cast<std::int64_t>(coding));
}

}  // namespace

HybridReader::HybridReader(std::span<const std::uint8_t> bytes, unsigned bits) : cursor_(bytes), bits_(bits) {
    if (bits > 32) fail_data("a number has over 32 bits");
}

void HybridReader::start_run() {
    const std::uint64_t header = cursor_.varint();
    const std::uint64_t length = std::min(header / 2, kMostPageBytes);
    packed_ = nullptr;
    repeated_ = 0;
    if (header % 2 == 0 || bits_ == 0) {
        const auto bytes = cursor_.take(divide_up(bits_, 8));
        for (std::size_t i = 0; i < bytes.size(); ++i) repeated_ |= std::uint32_t{bytes[i]} << 8 * i;
        left_in_run_ = header % 2 == 0 ? length : 8 * length;
        return;
    }
    // The run's length is in eights, and some writers leave out the padding of the last.
    const auto bytes = cursor_.take(std::min<std::uint64_t>(length * bits_, cursor_.rest().size()));
    packed_ = bytes.data();
    next_bit_ = 0;
    left_in_run_ = 8 * bytes.size() / bits_;
}

void HybridReader::take_some(std::size_t most, std::vector<std::uint32_t>& values) {
    while (left_in_run_ == 0) start_run();
    const std::size_t count = std::min<std::uint64_t>(most, left_in_run_);
    left_in_run_ -= count;
    values.insert(values.end(), count, repeated_);
    if (packed_ == nullptr) return;
    for (std::uint32_t& value : std::span(values).last(count)) value = take_packed();
}

std::vector<std::uint32_t> decode_hybrid(std::span<const std::uint8_t> bytes, unsigned bits,
                                         std::size_t count) {
    HybridReader reader(bytes, bits);
    std::vector<std::uint32_t> values;
    while (values.size() < count) reader.take_some(count - values.size(), values);
    return values;
}

void append_hybrid_run(std::uint8_t value, std::size_t count, Buffer& out) {
    append_varint(2 * count, out);
    *out.extend(1) = value;
}

std::vector<std::int64_t> decode_integers(Cursor& cursor, Coding coding, std::size_t width,
                                          std::size_t count) {
    if (coding != Coding::plain && coding != Coding::split && coding != Coding::delta) refuse_coding(coding);
    std::vector<std::int64_t> values =
        coding == Coding::delta ? decode_deltas(cursor, count)
                                : decode_whole_bytes(cursor, coding == Coding::split, width, count);
    if (width == sizeof(std::int32_t)) {
        for (std::int64_t& value : values) value = static_cast<std::int32_t>(value);
    }
    return values;
}

void append_deltas(std::span<const std::int64_t> values, Buffer& out) {
    append_varint(kBlockSteps, out);
    append_varint(kBlockGroups, out);
    append_varint(values.size(), out);
    append_zigzag(values.empty() ? 0 : values[0], out);
    for (std::size_t done = 0; done + 1 < values.size(); done += kBlockSteps)
        append_block(values.subspan(done, std::min(kBlockSteps + 1, values.size() - done)), out);
}

std::vector<std::string_view> decode_strings(Cursor& cursor, Coding coding, std::size_t count, Buffer& joined,
                                             std::uint64_t most_bytes) {
    if (coding == Coding::plain) return decode_plain_strings(cursor, count);
    if (coding == Coding::delta_lengths) return decode_after_lengths(cursor, count);
    if (coding == Coding::delta_prefixes) return decode_after_prefixes(cursor, count, joined, most_bytes);
    refuse_coding(coding);
}

}  // namespace sudokugen::detail::parquet
