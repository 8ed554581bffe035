#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "storage/import/row_joiner.hpp"

namespace sudokugen::detail {

/// Makes records of a reader's entries, in the file's order. All that depends on what came before
/// happens here, so that it does not matter where the chunks were cut.
class Assembler {
public:
    /// `regions` are those of every jigsaw, if they are given.
    explicit Assembler(const EntrySpec& spec, const std::optional<Regions>& regions = {});

    const EntrySpec& spec() const { return spec_; }
    /// The boxes and the payload are guesses until the first records are ready.
    const Contents& contents() const { return contents_; }
    /// Set if those records fit another box shape just as well.
    const std::optional<Shape>& rival_shape() const { return rival_shape_; }
    /// Those since the last call. One that the file gives reason for again and again comes once.
    std::vector<Message> take_doubts() { return std::exchange(doubts_, {}); }

    /// Takes what it needs out of `entries`.
    void add(Block& entries);
    /// For records that the reader has passed over.
    void pass_over(std::uint64_t records) { sifted_ += records; }
    void finish();
    bool has_ended() const { return has_ended_; }

    /// The caller takes the records out.
    Block& ready() { return contents_.shape.has_regions() ? jigsaws_ : ready_; }
    bool is_settled() const { return is_settled_; }
    /// How many grids in a row each record has from here on. 0 if that varies, or a record has been begun.
    unsigned grids_in_record() const;

private:
    void doubt(const Message& what, std::uint64_t line);
    void drop_other_sections(Block& grids);
    bool may_label(const Note& label, std::uint64_t grids_before) const;
    void sift_notes(Block& grids);
    /// Makes one record of a puzzle and the solution that follows it, in files that alternate the two.
    void pair_up();
    bool settle_pairs();
    std::size_t add_pairs(std::size_t begin, std::size_t end, bool may_go_on);
    void settle_contents();
    void pass_on();

    EntrySpec spec_;
    Contents contents_;
    std::optional<Shape> rival_shape_;
    std::optional<RowJoiner> joiner_;
    EntrySpec::Pairs pairs_;
    Block joined_;
    Block unpaired_;
    Block ready_;
    Block jigsaws_;  ///< The same, once their regions are attached.
    std::optional<Regions> regions_;
    std::uint64_t sifted_ = 0;  ///< Grids so far, damaged ones included.
    /// The last label, with `sifted_` as it was there in `before`.
    std::optional<Note> label_;
    std::vector<Message> doubts_;
    std::set<std::string> doubted_;
    bool has_puzzle_section_ = false;
    std::uint64_t other_section_ = 0;  ///< The line of its title, while the file is in one.
    bool is_settled_ = false;
    bool has_ended_ = false;
};

}  // namespace sudokugen::detail
