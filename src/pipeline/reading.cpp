#include "pipeline/reading.hpp"

#include "formats/boxes.hpp"
#include "io/input_file.hpp"
#include "model/batching.hpp"
#include "model/clues.hpp"
#include "pipeline/ordered.hpp"
#include "pipeline/problems.hpp"
#include "reading/open_reader.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// Calls `step`. Bad data comes back as damage that ends the file, and bad usage is thrown with the file's
/// name.
template <class Step>
std::optional<Note> attempt(const std::string& file, Step step) {
    try {
        step();
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::usage) fail_usage("{}: {}", file, error.what());
        if (error.kind() != ErrorKind::invalid_data) throw;
        return Note{.what = error.what(), .grids = 0};
    }
    return std::nullopt;
}

bool has_only_box_repeats(GridView grid) {
    const auto repeats = [&](House kind) { return count_repeats(grid, kind, grid.shape().side()) > 0; };
    return repeats(House::box) && !repeats(House::row) && !repeats(House::column);
}

}  // namespace

struct Reading::Slot {
    Block parsed;
    Block block;
    Chunk chunk;
    bool has_chunk = false;
    bool is_last = false;
    std::optional<Note> failure;
    std::uint64_t lines = 0;
};

Reading::Reading(std::unique_ptr<Source> source, const std::filesystem::path& path,
                 const ReadOptions& options, Use use, Run& run)
    : file_(input_name(path)), use_(use), run_(&run), on_doubt_(options.on_doubt) {
    Slot slot;
    slot.failure = attempt(file_, [&] { reader_ = open_reader(std::move(source), path, options); });
    if (reader_ && use == Use::solving) reader_->forgive_solutions();
    assembler_.emplace(reader_ ? reader_->spec() : EntrySpec{});
    if (slot.failure) {
        is_all_cut_ = slot.is_last = true;
        parse(slot);
        assemble(slot);
    }
    constexpr std::size_t kMostDamage = 10'000;
    while (assembler_->ready().count == 0 && assembler_->ready().notes.size() < kMostDamage && cut(slot)) {
        parse(slot);
        assemble(slot);
    }
    if (!is_huge(assembler_->contents().shape) && !is_all_cut_) slots_ = slots_for(run.threads());
}

bool Reading::cut(Slot& slot) {
    if (is_all_cut_ || stopped_) return false;
    slot.chunk.clear();
    slot.has_chunk = false;
    slot.failure = attempt(file_, [&] { slot.has_chunk = reader_->cut(slot.chunk); });
    is_all_cut_ = slot.is_last = !slot.has_chunk;
    return true;
}

void Reading::parse(Slot& slot) const {
    assembler_->spec().prepare(slot.parsed);
    slot.lines = 0;
    if (slot.has_chunk)
        slot.failure = attempt(file_, [&] { slot.lines = reader_->parse(slot.chunk, slot.parsed); });
    if (slot.chunk.note && !slot.failure) slot.parsed.add(*slot.chunk.note);
    slot.chunk.clear();
    if (slot.failure) slot.parsed.add(*slot.failure);
}

void Reading::assemble(Slot& slot) {
    for (std::uint64_t& line : slot.parsed.lines) line += lines_;
    for (Note& note : slot.parsed.notes) note.line += note.line != 0 ? lines_ : 0;
    lines_ += slot.lines;
    assembler_->add(slot.parsed);
    if (slot.is_last) assembler_->finish();
    if (assembler_->has_ended()) stopped_ = true;
    for (const std::string& doubt : assembler_->take_doubts()) tell_doubt(doubt);
}

std::string Reading::with_description(const std::string& what) {
    const std::string& description = assembler_->spec().description;
    return description.empty() || is_described_.exchange(true) ? what
                                                               : what + " (read as " + description + ')';
}

void Reading::tell_doubt(const std::string& what) {
    if (on_doubt_) on_doubt_(file_ + ": " + with_description(what));
}

void Reading::for_each_problem(const Block& block,
                               const std::function<void(const Problem&, std::uint64_t)>& tell) {
    // With the other boxes, another record would be the faulty one.
    const auto is_in_a_box = [&](const Fault& fault) { return has_only_box_repeats(block[fault.entry]); };
    if (assembler_->rival_shape() && !block.shape.is_square() &&
        std::ranges::any_of(block.faults, is_in_a_box))
        require_known_boxes();
    detail::for_each_problem(block, file_, [&](Problem problem, std::uint64_t grids) {
        problem.what = with_description(problem.what);
        tell(problem, grids);
    });
}

void Reading::require_sound(const Block& block) {
    for_each_problem(
        block, [](const Problem& problem, std::uint64_t /*grids*/) { fail_data("{}", to_string(problem)); });
}

void Reading::require_records() {
    if (assembler_->ready().count == 0) require_sound(assembler_->ready());
}

Contents Reading::contents() {
    require_records();
    return assembler_->contents();
}

void Reading::require_known_digits() {
    require_records();
    if (const std::optional<std::string>& symbols = assembler_->spec().guessed_symbols) {
        fail_usage(
            "{}: the symbols {} are no known alphabet, so give their order with `ReadOptions::alphabet`",
            file_, *symbols);
    }
}

void Reading::require_known_boxes() {
    const BoxFit fit{assembler_->contents().shape, assembler_->rival_shape()};
    if (!fit.rival || !fit.shape.is_square()) return require_no_rival(fit, file_ + ": ");
    tell_doubt(fmt::format(
        "taking the boxes to be {}, though the grids also fit {}; `ReadOptions::shape` settles that",
        fit.shape.name(), fit.rival->name()));
}

void Reading::run(const Step& in_parallel, const Step& in_order) {
    std::vector<Slot> slots(slots_);
    bool is_first = true;
    const auto start = [&](std::size_t slot) {
        slots[slot].block.clear();
        // The first item has no chunk: it carries what the constructor read.
        return std::exchange(is_first, false) || (!paused_ && cut(slots[slot]));
    };
    const auto gather = [&](std::size_t slot) {
        assemble(slots[slot]);
        assembler_->take(slots[slot].block, use_ != Use::checking);
    };
    const auto check = [&](std::size_t slot) {
        Block& block = slots[slot].block;
        if (use_ != Use::solving) find_faults(block);
        if (in_parallel && (use_ != Use::copying || block.is_sound())) in_parallel(block, slot);
    };
    const auto finish = [&](std::size_t slot) {
        Block& block = slots[slot].block;
        if (use_ == Use::copying) require_sound(block);
        // The step may take the records away.
        const std::size_t count = block.count;
        if (in_order && !block.is_empty()) in_order(block, slot);
        run_->delivered(count);
        run_->advance(static_cast<double>(count));
    };
    run_in_order(slots_, start, {{[&](std::size_t slot) { parse(slots[slot]); }, gather}, {check, finish}});
}

}  // namespace sudokugen::detail
