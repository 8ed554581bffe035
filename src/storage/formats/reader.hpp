#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/shapes.hpp"
#include "storage/formats/block.hpp"
#include "storage/formats/unread.hpp"
#include "storage/io/input.hpp"
#include "sudokugen/reading.hpp"

namespace sudokugen::detail {

/// How rows make grids, where a file has a row in each entry.
struct Stacking {
    enum class Ruler { none, first, each };

    /// Which grids have a row above them that numbers the columns.
    Ruler ruler = Ruler::none;
    /// Whether separators alone are a row of blanks, apart from so many before the first grid and between
    /// two.
    bool has_empty_rows = false;
    unsigned lead = 0;
    unsigned gap = 0;
    /// Whether a blank line or a title inside the first grid shows that it has ended early.
    bool gaps_end_grids = false;
};

/// What a reader's entries are.
struct EntrySpec {
    /// Whether a puzzle's solution is the entry after it.
    enum class Pairs {
        never,
        always,    ///< Unless that entry is a puzzle too.
        strictly,  ///< Whatever that entry is.
        // The first entries decide.
        by_content,
        strictly_or_never,
    };

    /// Without `knows_boxes`, only the side of its shape counts.
    Contents contents{};
    bool knows_boxes = false;
    /// Which of a block's two buffers they fill.
    bool has_puzzles = false;
    bool has_grids = true;
    bool has_regions = false;  ///< Whether they fill that buffer too.
    std::optional<Stacking> stacking{};
    Pairs pairs = Pairs::never;
    /// Set if the symbols are no known alphabet, so that their order is a guess.
    std::optional<std::string> guessed_symbols{};
    /// Set if it is a guess whether 0 is a digit, as for any text whose alphabet is not given.
    std::optional<bool> counts_from_zero{};
    /// How the file is read, where that was worked out, and what may be wrong with that.
    std::string description{};
    std::vector<Message> doubts{};

    /// For entries of this side that hold one grid each.
    static EntrySpec single(unsigned side, const ReadOptions& options);
    /// A reader sees a jigsaw's cells apart from its regions.
    Shape entry_shape() const { return without_regions(contents.shape); }
    void prepare(Block& block) const;
    Buffer& main_cells(Block& block) const { return has_puzzles ? block.puzzles : block.grids; }
};

/// A value in a JSON document.
struct Item {
    enum class Kind : std::uint8_t {
        record,
        member,   ///< Under a key of its own, so it may be something else, such as a date.
        aside,    ///< Not where the records are.
        cut_off,  ///< The file ends in it.
        // In a list that is not read:
        unread,       ///< It belongs to one record, as a rating does.
        unread_part,  ///< It is one value with the list's other items.
        unchosen,     ///< The options have chosen another list.
    };

    std::size_t offset;
    std::size_t size;
    std::uint64_t line;
    std::uint32_t group;  ///< The list or object that it is in; see Container::groups.
    Kind kind;

    bool is_unread() const {
        return kind == Kind::unread || kind == Kind::unread_part || kind == Kind::unchosen;
    }
};

/// Whole records, still unparsed.
struct Chunk {
    Buffer bytes;
    std::vector<Item> items;
    std::size_t entries = 0;   ///< In a binary format.
    std::optional<Note> note;  ///< After them.
    bool is_first = false;
    /// For a reader that leaves the records in their file: what fetches and parses them.
    std::function<void(Chunk&, Block&)> parse_in_place;
    Unread unread;  ///< What `parse` has left over.

    void clear() {
        bytes.clear();
        items.clear();
        entries = 0;
        note.reset();
        is_first = false;
        parse_in_place = nullptr;
        unread = {};
    }
};

/// Turns one format's bytes into entries. Both steps may throw an invalid-data error, which ends the file.
class Reader {
public:
    virtual ~Reader() = default;

    const EntrySpec& spec() const { return spec_; }

    /// Takes the next chunk off the input. False at the end. Where it cuts never depends on the threads.
    virtual bool cut(Chunk& chunk) = 0;
    /// Any thread may call it. Lines count from 1 in each chunk, and it returns how many the next one starts
    /// after.
    virtual std::uint64_t parse(Chunk& chunk, Block& block) const = 0;
    /// Between two records: passes over as many of the next ones as it can without reading them, up to
    /// `records`, and returns how many. A record has `entries_each` grids in a row.
    virtual std::uint64_t skip(std::uint64_t /*records*/, unsigned /*entries_each*/) { return 0; }
    /// From now on, a solution that cannot be read does no harm to its puzzle.
    virtual void forgive_solutions() {}
    /// From now on, each chunk's `unread` is told of the numbers in a column `index`.
    void watch_indexes() { watches_indexes_ = true; }

protected:
    explicit Reader(EntrySpec spec) : spec_(std::move(spec)) {}

    bool watches_indexes() const { return watches_indexes_; }

private:
    EntrySpec spec_;
    bool watches_indexes_ = false;
};

/// The variant that the options give or, by their regions, imply; or else classic. Throws a usage error if
/// they give two.
Variant variant_in(const ReadOptions& options);
/// The rules by which a file's size and layout are worked out. Further houses would add nothing to that.
inline Variant rules_for_guessing(const ReadOptions& options) {
    return base_of(variant_in(options));
}

// For an input that states its own variant or shape. Each throws an invalid-data error if the options give
// another. `holder` is such as "the file".
void require_variant(const ReadOptions& options, Variant stated, std::string_view holder);
void require_shape(const ReadOptions& options, Shape stated, std::string_view holder);

/// For a file that has regions, and is not read as jigsaws.
[[noreturn]] void refuse_regions_plane();

/// For classic grids that turn out to have a side which only Latin squares have.
[[noreturn]] void refuse_prime_side(std::size_t side);

/// Tells the caller of a doubt, or of something less.
void remark(const ReadOptions& options, const Message& what, bool is_doubt = true);

/// For puzzles that have 0 and never the highest digit. Unless the options settle it, it adds a doubt to
/// `spec`, or throws a usage error if there is nothing to go by. `may_be_ours` if we write such puzzles the
/// same way.
bool zero_stays_a_digit(const ReadOptions& options, bool has_other_blanks, bool may_be_ours, EntrySpec& spec);

}  // namespace sudokugen::detail
