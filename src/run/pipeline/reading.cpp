#include "run/pipeline/reading.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"
#include "run/pipeline/ordered.hpp"
#include "run/pipeline/other_rules.hpp"
#include "run/pipeline/problems.hpp"
#include "storage/formats/boxes.hpp"
#include "storage/formats/columns.hpp"
#include "storage/import/open_reader.hpp"
#include "storage/io/input_file.hpp"

namespace sudokugen::detail {
namespace {

/// Calls `step`. Bad data comes back as damage that ends the file, and bad usage is thrown with the file's
/// name.
template <class Step>
std::optional<Note> attempt(const std::string& file, Step step) {
    try {
        step();
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::usage) fail_usage("{}: {}", file, error.message());
        if (error.kind() != ErrorKind::invalid_data) throw;
        return Note{.what = error.message(), .grids = 0};
    }
    return std::nullopt;
}

void require_known_symbols(const std::string& file, const EntrySpec& spec) {
    if (!spec.guessed_symbols) return;
    fail_usage("{}: the symbols {} are no known alphabet, so give their order with `ReadOptions::alphabet`",
               file, *spec.guessed_symbols);
}

/// What the part has when it is read alone, if it can be.
std::optional<Shape> find_own_shape(InputPart part, const Watch& watch) {
    part.options.shape.reset();
    try {
        return open_reader(open_file(part.path, watch), part.path, part.options, watch)
            ->spec()
            .contents.shape;
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data && error.kind() != ErrorKind::usage) throw;
        return std::nullopt;
    }
}

bool has_only_box_repeats(GridView grid) {
    const auto repeats = [&](House kind) { return count_repeats(grid, kind, grid.shape().side()) > 0; };
    return repeats(House::box) && !repeats(House::row) && !repeats(House::column);
}

}  // namespace

/// Slots share it, since a job's next part is opened while chunks of the last one are still on their way.
struct Reading::File {
    std::string name;
    std::unique_ptr<Reader> reader;
    std::optional<Note> failure;  ///< Why it has no reader.
    std::optional<Assembler> assembler;
    std::uint64_t lines = 0;                   ///< In the chunks that have been assembled.
    std::optional<std::uint64_t> first_place;  ///< In the input. Set once all before it has been assembled.
    std::optional<std::uint64_t> records;      ///< What a job's manifest says.
    bool is_last = true;
    bool has_records = false;
    bool has_blanks = false;
};

struct Reading::Slot {
    std::shared_ptr<File> file;
    Block parsed;
    Block block;
    Chunk chunk;
    bool has_chunk = false;
    bool ends_file = false;
    std::optional<Note> failure;
    std::uint64_t lines = 0;
    Unread unread;
};

Reading::Reading(const std::filesystem::path& path, const ReadOptions& options, Use use, Run& run,
                 const Watch* watch)
    : name_(input_name(path)),
      use_(use),
      run_(&run),
      watch_(watch != nullptr ? *watch : run),
      options_(options),
      intake_(options.start, options.count) {
    if (is_folder(path) && !is_job_folder(path)) {
        collection_.emplace(path, options, watch_);
        open_next_part();
    } else if (is_folder(path)) {
        job_.emplace(path, options, watch_);
        intake_.pass_over(job_->first_place());
        is_all_cut_ = is_all_assembled_ = !job_->has_next();
        if (is_all_cut_) return;
        open_next_part();
    } else {
        open(open_file(path, watch_), {path, options});
    }
    read_first_records();
}

Reading::Reading(std::unique_ptr<Source> source, const std::filesystem::path& path,
                 const ReadOptions& options, Use use, Run& run)
    : name_(input_name(path)),
      use_(use),
      run_(&run),
      watch_(run),
      options_(options),
      intake_(options.start, options.count) {
    open(std::move(source), {path, options});
    read_first_records();
}

void Reading::open(std::unique_ptr<Source> source, const InputPart& part) {
    file_ = std::make_shared<File>();
    file_->name = input_name(part.path);
    file_->records = part.records;
    file_->failure = attempt(file_->name, [&] {
        file_->reader = open_reader(std::move(source), part.path, part.options, watch_);
    });
    if (file_->reader && use_ == Use::solving) file_->reader->forgive_solutions();
    if (file_->reader && use_ != Use::checking && !job_) file_->reader->watch_indexes();
    EntrySpec spec = file_->reader ? file_->reader->spec() : EntrySpec{};
    if (part.records) spec.pairs = part.alternates ? EntrySpec::Pairs::strictly : EntrySpec::Pairs::never;
    file_->assembler.emplace(spec, part.options.regions);
}

void Reading::open_next_part() {
    const InputPart part = job_ ? job_->next() : collection_->next(earlier_parts_);
    open(open_file(part.path, watch_), part);
    file_->is_last = job_ ? !job_->has_next() : !collection_->has_next();
    if (collection_) earlier_parts_.require_same_digits(file_->name, file_->assembler->spec());
    if (!earlier_parts_.shape()) return;
    require_known_symbols(file_->name, file_->assembler->spec());
    if (!file_->failure || options_.shape) return;
    // The error would blame a size that the user has not given.
    if (const auto fault = earlier_parts_.find_other_shape(find_own_shape(part, watch_)))
        file_->failure->what = *fault;
}

void Reading::read_first_records() {
    constexpr std::size_t kMostDamage = 10'000;
    spec_ = file_->assembler->spec();
    first_file_ = file_->name;
    const auto is_mostly_damage = [&] { return intake_.ready().notes.size() >= kMostDamage; };
    Slot slot;
    const auto read_chunk = [&] {
        if (is_mostly_damage() || !cut(slot)) return false;
        parse(slot);
        assemble(slot);
        return true;
    };
    while (!is_settled_ && read_chunk()) {
    }
    if (collection_) earlier_parts_.settle(contents_.shape);
    if (!is_huge(contents_.shape) && !is_all_cut_) slots_ = slots_for(run_->threads());

    if (intake_.left_before_slice() > 0) collection_ ? reach_slice_of_collection() : reach_slice();
    while (intake_.ready().count == 0 && read_chunk()) {
    }
}

void Reading::skip_in_file() {
    const unsigned grids = file_ && file_->reader ? file_->assembler->grids_in_record() : 0;
    if (grids == 0) return;
    begin_part(*file_);
    const std::uint64_t skipped = file_->reader->skip(intake_.left_before_slice(), grids);
    file_->assembler->pass_over(skipped);
    intake_.pass_over(skipped);
    unread_.pass_over_indexes(skipped);
}

/// Each file has its own way to seek, so one thread goes from one to the next.
void Reading::reach_slice_of_collection() {
    for (Slot slot; intake_.left_before_slice() > 0;) {
        if (!file_ && !is_all_cut_) {
            const std::uint64_t skipped = collection_->skip(intake_.left_before_slice());
            intake_.pass_over(skipped);
            unread_.pass_over_indexes(skipped);
            open_next_part();
        }
        skip_in_file();
        if (!cut(slot)) return;
        parse(slot);
        assemble(slot);
    }
}

/// Seeks as far as the format allows, and reads the rest of the way on all threads.
void Reading::reach_slice() {
    skip_in_file();
    std::vector<Slot> slots(slots_);
    std::atomic<bool> has_arrived = intake_.left_before_slice() == 0;
    const auto count = [&](std::size_t slot) {
        assemble(slots[slot]);
        has_arrived = intake_.left_before_slice() == 0;
    };
    run_in_order(slots_, [&](std::size_t slot) { return !has_arrived && cut(slots[slot]); },
                 {{[&](std::size_t slot) { parse(slots[slot]); }, count}});
}

bool Reading::cut(Slot& slot) {
    if (is_all_cut_ || stopped_) return false;
    if (!file_) open_next_part();
    slot.file = file_;
    slot.chunk.clear();
    slot.has_chunk = false;
    slot.failure = file_->failure;
    if (!slot.failure)
        slot.failure = attempt(file_->name, [&] { slot.has_chunk = file_->reader->cut(slot.chunk); });
    slot.ends_file = !slot.has_chunk;
    if (!slot.ends_file) return true;
    is_all_cut_ = file_->is_last || slot.failure;
    file_.reset();
    return true;
}

void Reading::parse(Slot& slot) {
    if (!slot.file) return;
    const File& file = *slot.file;
    file.assembler->spec().prepare(slot.parsed);
    slot.lines = 0;
    if (slot.has_chunk)
        slot.failure = attempt(file.name, [&] { slot.lines = file.reader->parse(slot.chunk, slot.parsed); });
    slot.parsed.fill_up_facts();
    if (slot.chunk.note && !slot.failure) slot.parsed.add(*slot.chunk.note);
    slot.unread = std::move(slot.chunk.unread);
    slot.chunk.clear();
    if (slot.failure) slot.parsed.add(*slot.failure);
}

void Reading::assemble(Slot& slot) {
    const std::shared_ptr<File> file = std::exchange(slot.file, nullptr);
    if (!file || is_all_assembled_) return;
    begin_part(*file);
    Assembler& assembler = *file->assembler;
    for (std::uint64_t& line : slot.parsed.lines) line += file->lines;
    for (Note& note : slot.parsed.notes) note.line += note.line != 0 ? file->lines : 0;
    unread_.append(slot.unread, file->lines);
    file->lines += slot.lines;
    assembler.add(slot.parsed);
    if (slot.ends_file) assembler.finish();
    if (!is_settled_) learn_contents(assembler);
    for (const Message& doubt : assembler.take_doubts()) tell_doubt(file->name, doubt);
    for (const Message& warning : unread_.take_warnings()) tell_doubt(file->name, warning);

    Block& records = assembler.ready();
    if (!slot.unread.has_indexes()) unread_.pass_over_indexes(count_places(records));
    if (collection_) fit_into_collection(assembler.contents(), records);
    if (use_ == Use::copying && contents_.payload == Payload::puzzles)
        question_solutions(file->name, records);
    if (options_.puzzles) look_for_blanks(*file, records, slot.ends_file);
    if (use_ == Use::copying) question_counts(file->name, records);
    const auto is_broken = [&] { return std::ranges::count(records.notes, 0U, &Note::grids) > 0; };
    const std::uint64_t so_far = intake_.seen() + count_places(records) - file->first_place.value_or(0);
    if (slot.ends_file && file->records && file->records != so_far && !is_broken())
        records.add({.what = "it has another number of grids than the manifest says", .grids = 0});
    if (is_broken()) broken_file_ = file->name;
    intake_.add(records);
    if (!broken_file_.empty() || intake_.is_full() || (slot.ends_file && file->is_last)) note_end();
}

void Reading::look_for_blanks(File& file, const Block& records, bool ends_file) {
    file.has_records |= records.count > 0;
    for (std::size_t i = 0; i < records.count && !file.has_blanks; ++i)
        file.has_blanks = has_blanks(records[i]);
    has_seen_blank_ |= file.has_blanks;
    if (collection_ && ends_file && file.has_records && !file.has_blanks && part_without_blanks_.empty())
        part_without_blanks_ = file.name;
}

void Reading::begin_part(File& file) {
    if (file.first_place) return;
    file.first_place = intake_.seen();
    const std::scoped_lock lock(begun_parts_mutex_);
    if (collection_) begun_parts_[intake_.seen()] = file.name;
}

/// Its files may differ in what they have, and the records of one block may not.
void Reading::fit_into_collection(const Contents& of_file, Block& records) {
    records.lines.resize(records.count);
    if (const std::size_t bytes = records.puzzles.size(); bytes > 0 && records.grids.size() == 0)
        std::fill_n(records.grids.extend(bytes), bytes, 0);
    if (of_file.has_ratings && !contents_.has_ratings) unread_.list_field(fmt::format("'{}'", kRatingColumn));
    if (of_file.has_counts && !contents_.has_counts) unread_.list_field(fmt::format("'{}'", kCountColumn));
}

/// Turns a record's number in a folder into its file, and its number there.
void Reading::locate(Problem& problem) const {
    if (job_) job_->locate(problem);
    if (!collection_) return;
    const std::scoped_lock lock(begun_parts_mutex_);
    const auto& [first_place, name] = *--begun_parts_.lower_bound(problem.grid);
    problem.file = name;
    problem.grid -= first_place;
}

void Reading::learn_contents(const Assembler& assembler) {
    contents_ = job_          ? job_->contents()
                : collection_ ? Contents{assembler.contents().shape}
                              : assembler.contents();
    contents_.payload = assembler.contents().payload;
    contents_.has_ratings = assembler.contents().has_ratings;
    contents_.has_counts = assembler.contents().has_counts;
    contents_.has_unread_puzzles = assembler.contents().has_unread_puzzles;
    contents_.has_given_regions = (job_ ? job_->options() : options_).regions.has_value();
    rival_shape_ = assembler.rival_shape();
    is_settled_ = assembler.is_settled();
}

/// The first records have settled that the input has no solutions.
void Reading::question_solutions(const std::string& file, const Block& records) {
    const RecordSpan span = records.records();
    for (std::size_t i = 0; span.grids != nullptr && i < span.count && !has_late_solutions_; ++i) {
        if (!span.has_solution(i)) continue;
        has_late_solutions_ = true;
        tell_doubt(file, message("record {} has the first solution, too late for raw, npy and arrays, which "
                                 "leave them all out; csv keeps them",
                                 intake_.seen() + i + 1));
    }
}

/// A writer counts the clues itself, but would leave any other such count empty.
void Reading::question_counts(const std::string& file, const Block& records) {
    for (std::size_t i = 0; i < records.facts.size() && !has_garbled_counts_; ++i) {
        if (!records.facts[i].garbled_column) continue;
        has_garbled_counts_ = true;
        tell_doubt(file, message("record {}: {}, so that is left unread", intake_.seen() + i + 1,
                                 describe_garbled(records.facts[i])));
    }
}

void Reading::tell_of_unread() {
    // What is written gets its numbers from its place in the input.
    if (unread_.has_other_indexes(contents_.first)) unread_.list_field(fmt::format("'{}'", kIndexColumn));
    if (intake_.seen() == 1) unread_.join_runs();
    for (const Message& warning : unread_.take_warnings()) tell_doubt(name_, warning);
    const std::uint64_t layers = contents_.payload == Payload::pairs ? 2 : 1;
    if (unread_.suspect_clues() / layers / contents_.shape.cells() >=
        std::max<std::uint64_t>(intake_.seen(), 1))
        tell_doubt(name_, layout_is_not_understood());
    if (const std::string unread = unread_.describe(); !unread.empty())
        remark(options_, message("{}: not read: {}", name_, unread), false);
}

void Reading::tell_of_no_blanks() {
    if (has_seen_blank_ && !part_without_blanks_.empty())
        tell_doubt(part_without_blanks_,
                   "unlike in the other parts, no puzzle has a blank, so these are complete grids");
    const bool has_seen_all =
        is_settled_ && !intake_.is_full() && intake_.start() == 0 && broken_file_.empty();
    // Our own recipes may ask for such puzzles, and at side 1 it says nothing.
    if (!options_.puzzles || has_seen_blank_ || !has_seen_all || contents_.digging ||
        contents_.shape.side() == 1)
        return;
    if (!unread_.describe().empty()) {
        tell_doubt(name_,
                   "no puzzle has a blank, so these are complete grids; the puzzles, or rules such as cages, "
                   "may be in what is not read");
    } else if (use_ != Use::copying) {
        tell_doubt(name_, "no puzzle has a blank, so these are complete grids");
    }
}

void Reading::note_end() {
    is_all_assembled_ = true;
    stopped_ = true;
    tell_of_unread();
    tell_of_no_blanks();
    if (options_.count && !intake_.is_full() && intake_.seen() > intake_.start() && broken_file_.empty()) {
        remark(options_, message("{}: it ends after {} grids, so the slice has {}, not {}", name_,
                                 intake_.seen(), intake_.seen() - intake_.start(), *options_.count));
    }
}

Message Reading::with_description(const std::string& file, const Message& what) {
    if (collection_ && file != first_file_) return what;
    const std::string& description = spec_.description;
    return description.empty() || is_described_.exchange(true)
               ? what
               : message("{} (read as {})", what, description);
}

/// Every part of a job may give reason for the same doubt, which is then told once.
void Reading::tell_doubt(const std::string& file, const Message& what) {
    const std::scoped_lock lock(doubts_mutex_);
    const bool is_heard = options_.on_doubt || options_.on_remark;
    if (is_heard && told_doubts_.insert(what.text).second)
        remark(options_, message("{}: {}", file, with_description(file, what)));
}

void Reading::for_each_problem(const Block& block,
                               const std::function<void(const Problem&, std::uint64_t)>& tell) {
    // With the other boxes, another record would be the faulty one.
    const auto is_in_a_box = [&](const Fault& fault) { return has_only_box_repeats(block[fault.entry]); };
    if (!block.faults.empty() && rival_shape_ && !block.shape.is_square() &&
        std::ranges::any_of(block.faults, is_in_a_box))
        require_known_boxes();
    detail::for_each_problem(block, name_, [&](Problem problem, std::uint64_t grids) {
        if (grids == 0) problem.file = broken_file_;
        if (grids > 0) problem.grid += intake_.start();
        if (grids > 0) locate(problem);
        Message what = with_description(problem.file, {problem.what, problem.mentions});
        if (grids > 0 && !is_questioned_.exchange(true) && !block.faults.empty() && breaks_only_boxes(block))
            what = message("{}; only boxes repeat a digit{}", what,
                           advise_variants_without_boxes(block.shape.side()));
        problem.what = std::move(what.text);
        problem.mentions = std::move(what.mentions);
        tell(problem, grids);
    });
}

void Reading::require_sound(const Block& block) {
    for_each_problem(
        block, [](const Problem& problem, std::uint64_t /*grids*/) { fail_data("{}", message_of(problem)); });
}

void Reading::require_start_inside(const Message& setting) const {
    if (!is_all_assembled_ || !intake_.ready().is_empty() || intake_.seen() > intake_.start()) return;
    fail_usage("{} must be from 0 to {}: {} has {} grids", setting, intake_.seen() - 1, name_,
               intake_.seen());
}

void Reading::require_records() {
    require_start_inside(message("`ReadOptions::start`"));
    if (intake_.ready().count == 0) require_sound(intake_.ready());
}

Contents Reading::contents() {
    require_records();
    Contents slice = contents_;
    slice.first += intake_.start();
    if (slice.count)
        slice.count = std::min(*slice.count - intake_.start(), options_.count.value_or(*slice.count));
    return slice;
}

void Reading::require_known_digits() {
    require_records();
    require_known_symbols(name_, spec_);
}

void Reading::require_known_boxes() {
    const BoxFit fit{contents_.shape, rival_shape_};
    if (!fit.rival || !fit.shape.is_square()) return require_no_rival(fit, name_ + ": ");
    tell_doubt(name_, message("taking the boxes to be {}, though the grids also fit {}; `ReadOptions::shape "
                              "= Shape(rows, columns)` settles that",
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
        intake_.take(slots[slot].block, contents_.shape, use_ != Use::checking && !is_all_assembled_);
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
        run_->advance(reports_progress_ ? static_cast<double>(count) : 0);
    };
    run_in_order(slots_, start, {{[&](std::size_t slot) { parse(slots[slot]); }, gather}, {check, finish}});
}

}  // namespace sudokugen::detail
