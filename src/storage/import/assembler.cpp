#include "storage/import/assembler.hpp"

#include <algorithm>
#include <iterator>

#include "base/support/message.hpp"
#include "core/model/clues.hpp"
#include "storage/formats/boxes.hpp"
#include "storage/import/jigsaws.hpp"
#include "storage/import/titles.hpp"

namespace sudokugen::detail {
namespace {

/// Nothing, unless the records use only the lower digits and most repeat those. Then they are no grids of the
/// side that their cells suggest.
std::optional<Message> question_side(const Block& records) {
    constexpr std::size_t kRecordsLookedAt = 16;
    const unsigned side = records.shape.side();
    if (side <= kNumeralDigits || records.shape.cell_bytes() > 1) return std::nullopt;
    const std::size_t count = std::min(records.count, kRecordsLookedAt);
    unsigned largest = 0;
    std::size_t broken = 0;
    for (std::size_t i = 0; i < count && largest <= side / 2; ++i) {
        largest = std::max<unsigned>(largest, std::ranges::max(records[i].bytes()));
        broken += count_repeats(records[i], House::row, side) > kSlip ? 1 : 0;
    }
    if (largest > side / 2 || largest < kLeastSide || !is_most(broken, count)) return std::nullopt;
    return message(
        "the layout is not understood: as grids of side {}, these repeat digits and have none above {}; "
        "if they are smaller grids, give their size with `ReadOptions::shape`; grids that overlap, as in "
        "Samurai, are not read",
        side, largest);
}

}  // namespace

Assembler::Assembler(const EntrySpec& spec, const std::optional<Regions>& regions)
    : spec_(spec), contents_(spec.contents), pairs_(spec.pairs), regions_(regions), doubts_(spec.doubts) {
    if (spec.stacking) joiner_.emplace(spec);
    for (Block* const block : {&joined_, &unpaired_, &ready_})
        block->reset(spec.entry_shape(), spec.entry_shape().grid_bytes());
    jigsaws_.reset(contents_.shape, contents_.shape.grid_bytes());
}

void Assembler::add(Block& entries) {
    if (has_ended_) return;
    if (joiner_) joiner_->add(entries, joined_);
    Block& grids = joiner_ ? joined_ : entries;
    drop_other_sections(grids);
    sift_notes(grids);
    unpaired_.absorb(grids);
    pass_on();
}

void Assembler::finish() {
    if (has_ended_) return;
    if (joiner_) joiner_->finish(unpaired_);
    if (label_ && label_->before == sifted_ && unpaired_.notes.empty()) {
        unpaired_.add({.what = "the file ends after a lone number", .line = label_->line});
    } else if (sifted_ == 0 && unpaired_.is_empty()) {
        unpaired_.add({.what = "no grids found", .grids = 0});
    }
    has_ended_ = true;
    pass_on();
}

void Assembler::pass_on() {
    pair_up();
    settle_contents();
    if (contents_.shape.has_regions()) attach_regions(ready_, regions_, jigsaws_);
}

void Assembler::doubt(const Message& what, std::uint64_t line) {
    if (doubted_.insert(what.text).second)
        doubts_.push_back(line == 0 ? what : message("line {}: {}", line, what));
}

/// Sections are the fields of a file of lines. After [Puzzle], one such as [State] holds no further puzzles.
void Assembler::drop_other_sections(Block& grids) {
    const auto is_section = [](const Note& note) { return note.kind == Note::Kind::section; };
    if (other_section_ == 0 && std::ranges::none_of(grids.notes, is_section)) return;
    Block kept;
    kept.reset(grids.shape, grids.entry_bytes);
    const auto on_grids = [&](std::size_t begin, std::size_t end) {
        if (other_section_ == 0) return kept.append(grids, begin, end - begin);
        doubt("the grids in sections other than the puzzle's and the solution's are left unread",
              other_section_);
    };
    grids.walk(on_grids, [&](const Note& note) {
        if (!is_section(note)) return kept.add(note);
        has_puzzle_section_ = has_puzzle_section_ || names_puzzle(note.what.text);
        const bool is_other =
            has_puzzle_section_ && !names_puzzle(note.what.text) && !names_solution(note.what.text);
        other_section_ = is_other ? note.line : 0;
    });
    std::swap(grids, kept);
}

/// A label may stand above rows, above the first grid, or wherever it counts along with the grids.
bool Assembler::may_label(const Note& label, std::uint64_t grids_before) const {
    constexpr std::uint64_t kMostGridsForALabel = 2;  // A puzzle and its solution.
    if (joiner_ || (grids_before == 0 && label.kind == Note::Kind::label)) return true;
    const bool counts_the_grids = label.number - grids_before <= 1;
    const bool follows_the_last =
        label_ && grids_before - label_->before <= kMostGridsForALabel && label.number - label_->number <= 1;
    return counts_the_grids || follows_the_last;
}

/// Leaves only damage.
void Assembler::sift_notes(Block& grids) {
    std::vector<Note> damage;
    for (Note& note : grids.notes) {
        if (is_separation(note.kind)) continue;
        const std::uint64_t grids_before = sifted_ + note.before;
        if (note.kind == Note::Kind::doubt) {
            doubt(note.what, note.line);
        } else if (is_label(note.kind) && may_label(note, grids_before)) {
            label_.emplace(note).before = grids_before;
        } else {
            sifted_ += note.grids;
            has_ended_ = note.grids == 0;
            note.kind = Note::Kind::damage;
            damage.push_back(std::move(note));
            if (has_ended_) break;
        }
    }
    grids.notes.assign(std::make_move_iterator(damage.begin()), std::make_move_iterator(damage.end()));
    sifted_ += grids.count;
}

void Assembler::settle_contents() {
    if (ready_.count == 0 || is_settled_) return;
    if (std::optional<Message> refusal = spec_.knows_boxes ? std::nullopt : question_side(ready_)) {
        ready_.clear();
        ready_.add({.what = std::move(*refusal), .grids = 0});
        has_ended_ = true;
        return;
    }
    is_settled_ = true;
    const RecordSpan records = ready_.records();
    if (spec_.has_puzzles) contents_.payload = Payload::puzzles;
    for (std::size_t i = 0; i < records.count && contents_.payload == Payload::puzzles; ++i) {
        if (records.has_solution(i)) contents_.payload = Payload::pairs;
    }
    if (spec_.knows_boxes || contents_.shape.has_regions()) return;
    const BoxFit fit = fit_boxes(records);
    contents_.shape = fit.shape;
    rival_shape_ = fit.rival;
}

unsigned Assembler::grids_in_record() const {
    if (!unpaired_.is_empty() || has_ended_) return 0;
    return pairs_ == EntrySpec::Pairs::never ? 1 : pairs_ == EntrySpec::Pairs::strictly ? 2 : 0;
}

}  // namespace sudokugen::detail
