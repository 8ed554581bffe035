// The numbers of the fields are those in parquet.thrift.
#include "storage/formats/parquet/footer.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <utility>

#include "base/support/integers.hpp"
#include "storage/formats/parquet/thrift.hpp"
#include "storage/io/checksum.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// What the bytes of a column stand for, as far as we care.
enum class Meaning { plain, text, unsigned_integer, other };

/// The schema is a tree of these, listed depth first.
struct Element {
    std::string_view name;
    std::optional<Type> type;
    Repetition repetition = Repetition::required;
    std::uint64_t children = 0;
    Meaning meaning = Meaning::plain;
};

/// The older of the two ways to state a meaning.
Meaning meaning_of_converted_type(std::int64_t number) {
    constexpr std::int64_t kUtf8 = 0;
    constexpr std::int64_t kEnum = 4;
    constexpr std::int64_t kUint8 = 11;
    constexpr std::int64_t kInt8 = 15;
    constexpr std::int64_t kJson = 19;
    if (number == kUtf8 || number == kEnum || number == kJson) return Meaning::text;
    if (number >= kUint8 && number < kInt8) return Meaning::unsigned_integer;
    return number >= kInt8 && number < kJson ? Meaning::plain : Meaning::other;
}

Meaning read_logical_type(ThriftReader& in) {
    constexpr std::int64_t kString = 1;
    constexpr std::int64_t kEnum = 4;
    constexpr std::int64_t kInteger = 10;
    constexpr std::int64_t kAlwaysNull = 11;
    constexpr std::int64_t kJson = 12;
    Meaning meaning = Meaning::other;
    in.fields([&](std::int64_t kind) {
        if (kind == kString || kind == kEnum || kind == kJson) meaning = Meaning::text;
        if (kind == kAlwaysNull) meaning = Meaning::plain;
        if (kind != kInteger) return;
        in.fields([&](std::int64_t field) {
            if (field == 2) meaning = in.flag() ? Meaning::plain : Meaning::unsigned_integer;
        });
    });
    return meaning;
}

Element read_element(ThriftReader& in) {
    Element element;
    bool has_name = false;
    in.fields([&](std::int64_t field) {
        if (field == 1) element.type = Type{in.integer()};
        if (field == 3) element.repetition = Repetition{in.integer()};
        if (field == 4) element.name = in.text();
        if (field == 5) element.children = in.size();
        if (field == 6) element.meaning = meaning_of_converted_type(in.integer());
        if (field == 10) element.meaning = read_logical_type(in);
        has_name = has_name || field == 4;
    });
    if (!has_name) fail_data("a column has no name");
    return element;
}

ChunkPlace read_chunk(ThriftReader& in) {
    ChunkPlace chunk;
    std::uint64_t dictionary = 0;
    const auto read_metadata = [&](std::int64_t field) {
        if (field == 4) chunk.codec = Codec{in.integer()};
        if (field == 5) chunk.values = in.size();
        if (field == 7) chunk.size = in.size();
        if (field == 9) chunk.start = in.size();
        if (field == 11) dictionary = in.size();
    };
    bool has_metadata = false;
    in.fields([&](std::int64_t field) {
        if (field == 1 && !in.text().empty()) fail_data("it says that the columns are in other files");
        if (field == 2) chunk.has_offset = in.integer() != 0;
        if (field == 8) fail_data("it says that a column is encrypted");
        if (field == 3) in.fields(read_metadata);
        has_metadata = has_metadata || field == 3;
    });
    if (!has_metadata) fail_data("it does not say where a column is");
    // Some writers put 0 for a dictionary that is not there.
    if (dictionary != 0) chunk.start = std::min(chunk.start, dictionary);
    return chunk;
}

RowGroup read_group(ThriftReader& in) {
    RowGroup group;
    in.fields([&](std::int64_t field) {
        if (field == 1) in.items([&] { group.chunks.push_back(read_chunk(in)); });
        if (field == 3) group.rows = in.size();
    });
    if (group.chunks.empty()) fail_data("a row group has no columns");
    return group;
}

/// A grid is a list of rows, and a record may be a list of two grids.
constexpr std::size_t kDeepestLists = 3;

/// Adds a column at the top level, whose first chunk is number `leaf`. `tree` is its part of the schema.
void add_column(std::span<const Element> tree, std::size_t leaf, Footer& footer) {
    const Element& last = tree.back();
    const auto add_other = [&](std::string_view form, bool can_hold_grids) {
        footer.others.push_back({std::string(tree[0].name), std::string(form), can_hold_grids});
    };
    const Meaning meaning = last.meaning;
    const Type type = last.type.value_or(Type::boolean);
    ReadableColumn column{std::string(tree[0].name), type, meaning == Meaning::unsigned_integer, leaf};
    for (const Element& element : tree) {
        column.full_level += element.repetition != Repetition::required ? 1 : 0;
        if (element.repetition == Repetition::repeated) column.list_levels.push_back(column.full_level);
    }
    const bool has_one_leaf = last.type && std::ranges::count(tree, 0U, &Element::children) == 1;
    const bool is_bare = meaning == Meaning::plain || meaning == Meaning::unsigned_integer;
    const bool is_integer = (type == Type::int32 || type == Type::int64) && is_bare;
    if (column.has_lists() && !(has_one_leaf && is_integer && column.list_levels.size() <= kDeepestLists)) {
        add_other("nested lists of something other than integers", true);
    } else if (!column.has_lists() && (tree.size() > 1 || !last.type)) {
        add_other("nested fields", true);
    } else if (is_integer || column.has_floats() || (type == Type::bytes && meaning == Meaning::text)) {
        footer.columns.push_back(std::move(column));
    } else if ((type == Type::bytes || type == Type::fixed_bytes) && is_bare) {
        add_other("bytes that are not marked as text", true);
    } else {
        add_other("values that are neither strings nor integers", false);
    }
}

/// A few columns of floats are ratings and the like. Many are cells: pandas makes floats of those that have
/// NaN for a blank.
void set_few_floats_aside(Footer& footer) {
    constexpr std::ptrdiff_t kFewestCells = 4;
    if (std::ranges::count_if(footer.columns, &ReadableColumn::has_floats) >= kFewestCells) return;
    footer.set_aside([](const ReadableColumn& column) {
        return column.has_floats() ? std::optional(OtherColumn{column.name, "floating-point numbers"})
                                   : std::nullopt;
    });
}

/// Returns the number of the leaves, which are what has chunks.
std::size_t add_columns(std::span<const Element> schema, Footer& footer) {
    if (schema.empty()) fail_data("it has no schema");
    std::size_t leaves = 0;
    std::size_t at = 1;
    for (std::uint64_t top = 0; top < schema[0].children; ++top) {
        const std::size_t first = at;
        const std::size_t first_leaf = leaves;
        for (Uint128 open = 1; open > 0; --open, ++at) {
            if (at == schema.size()) fail_data("its schema ends too early");
            open += schema[at].children;
            leaves += schema[at].children == 0 && schema[at].type ? 1 : 0;
        }
        add_column(schema.subspan(first, at - first), first_leaf, footer);
    }
    if (at != schema.size()) fail_data("its schema goes on past its last column");
    set_few_floats_aside(footer);
    return leaves;
}

void check_groups(const Footer& footer, std::size_t leaves) {
    Uint128 rows = 0;
    for (const RowGroup& group : footer.groups) {
        if (group.chunks.size() != leaves) fail_data("a row group has other columns than the schema");
        rows += group.rows;
    }
    if (rows != footer.rows) fail_data("its row groups do not add up to its {} rows", footer.rows);
}

struct FoundKeys {
    std::optional<KeyValues> ours;  ///< If they end in our checksum, and that matches.
    bool go_on = false;             ///< There are more after the checksum.
};

FoundKeys read_keys(ThriftReader& in, std::span<const std::uint8_t> footer) {
    KeyValues keys;
    FoundKeys found;
    bool has_seen_checksum = false;
    in.items([&] {
        const auto before = footer.first(footer.size() - in.rest().size());
        std::string_view key;
        std::string_view value;
        in.fields([&](std::int64_t field) {
            if (field == 1) key = in.text();
            if (field == 2) value = in.text();
        });
        found.go_on |= has_seen_checksum;
        if (key == kChecksumKey && !std::exchange(has_seen_checksum, true) &&
            value == fmt::format("{:08x}", crc32_of(before)))
            found.ours = keys;
        if (key.starts_with(kOurName)) keys.emplace(key, value);
    });
    return found;
}

/// It looks at the bytes, since damage can keep a parser from ever getting to that field. In our footers the
/// field's header, its length and the name are followed only by three bytes for each column.
bool names_us_as_writer(std::string_view footer) {
    constexpr std::size_t kBytesAfterName = 32;
    return std::ranges::any_of(std::array{kWriterName, kOurName}, [&](std::string_view name) {
        const std::string field = fmt::format("\x18{}{}", static_cast<char>(name.size()), name);
        return footer.substr(footer.size() - std::min(footer.size(), field.size() + kBytesAfterName))
                   .find(field) != std::string_view::npos;
    });
}

/// fastparquet adds keys or rows to a file and leaves our name in it. No damaged byte looks like either.
bool has_been_added_to(const Footer& footer, const FoundKeys& keys) {
    if (keys.go_on || footer.groups.empty()) return keys.go_on;
    return std::ranges::count(footer.groups.back().chunks, true, &ChunkPlace::has_offset) > 1;
}

/// Returns the keys of a file that is ours.
std::optional<KeyValues> parse_footer(std::span<const std::uint8_t> bytes, Footer& footer) {
    ThriftReader in(bytes);
    std::vector<Element> schema;
    FoundKeys keys;
    in.fields([&](std::int64_t field) {
        if (field == 2) in.items([&] { schema.push_back(read_element(in)); });
        if (field == 3) footer.rows = in.size();
        if (field == 4) in.items([&] { footer.groups.push_back(read_group(in)); });
        if (field == 5) keys = read_keys(in, bytes);
    });
    if (!keys.ours && names_us_as_writer(as_text(bytes)) && !has_been_added_to(footer, keys))
        fail_data("its checksum does not match");
    check_groups(footer, add_columns(schema, footer));
    return keys.ours;
}

Buffer read_range(const RandomAccess& file, std::uint64_t at, std::size_t count) {
    Buffer bytes;
    file.read_all(at, count, bytes);
    return bytes;
}

/// If files were joined, the last one's footer may well fit the first one's pages, and the rest would be
/// lost. Between the pages and the footer a file has only indexes.
void refuse_joined_files(const RandomAccess& file, const Footer& footer) {
    constexpr std::uint64_t kStep = 1 << 20;
    const std::string joint = fmt::format("{0}{0}", kMagic);
    std::uint64_t at = 0;
    for (const RowGroup& group : footer.groups) {
        for (const ChunkPlace& chunk : group.chunks) at = std::max(at, chunk.start + chunk.size);
    }
    for (; at < footer.start; at += kStep) {
        const Buffer bytes = read_range(file, at, std::min(kStep + joint.size(), footer.start - at));
        if (const std::size_t found = as_text(bytes.bytes()).find(joint); found != std::string_view::npos) {
            fail_data("another Parquet file starts at byte {}, and such files cannot be joined end to end",
                      at + found + kMagic.size());
        }
    }
}

}  // namespace

void Footer::set_aside(const std::function<std::optional<OtherColumn>(const ReadableColumn&)>& as_other) {
    std::vector<ReadableColumn> kept;
    for (const ReadableColumn& column : columns) {
        if (std::optional<OtherColumn> other = as_other(column)) {
            others.push_back(std::move(*other));
        } else {
            kept.push_back(column);
        }
    }
    columns = std::move(kept);
}

Footer read_footer(const RandomAccess& file) {
    const std::uint64_t size = file.size();
    if (!kMagic.starts_with(
            as_text(read_range(file, 0, std::min<std::uint64_t>(size, kMagic.size())).bytes())))
        fail_data("this is not a Parquet file, or its start is damaged: bytes 0 to 3 are not {}", kMagic);
    const Buffer tail =
        size < kMagic.size() + kTailBytes ? Buffer() : read_range(file, size - kTailBytes, kTailBytes);
    if (!as_text(tail.bytes()).ends_with(kMagic))
        fail_data("the Parquet file is cut off or damaged at byte {}: it does not end in a footer", size);
    const auto length = load<std::uint32_t>(tail.data());
    if (length > size - kTailBytes - kMagic.size())
        fail_data("the footer's length, at byte {}, is damaged: it is more than the file's",
                  size - kTailBytes);

    Footer footer{.start = size - kTailBytes - length};
    const Buffer bytes = read_range(file, footer.start, length);
    std::optional<KeyValues> keys;
    try {
        keys = parse_footer(bytes.bytes(), footer);
    } catch (const Error& error) {
        fail_data("cannot read the footer, at byte {}: {}", footer.start, error.message());
    }
    refuse_joined_files(file, footer);
    if (keys) footer.label = read_label(*keys);
    return footer;
}

}  // namespace sudokugen::detail::parquet
