// A block's steps can take a thousand times the room of its puzzles. So the thread that has solved a block
// explains it only until its text is long. When the block's turn has come, all threads share the rest, a
// short piece each.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <exception>
#include <filesystem>
#include <string_view>
#include <vector>

#include "api/files/answering.hpp"
#include "api/files/known_reading.hpp"
#include "base/support/fail.hpp"
#include "core/solver/solver.hpp"
#include "core/steps/explainer.hpp"
#include "core/steps/step_text.hpp"
#include "run/pipeline/ordered.hpp"
#include "storage/formats/binary/npy.hpp"
#include "storage/io/output_file.hpp"
#include "storage/io/scratch_file.hpp"

namespace sudokugen {
namespace detail {
namespace {

constexpr std::size_t kLongStepText = 4 << 20;

std::size_t puzzles_in_piece(Shape shape) {
    return shape.side() <= kLargestLaneSide ? kLanes : 1;
}

class StepWriter {
public:
    StepWriter(Answering& answers, const FileEncoding& encoding, std::string_view symbols, Run& run)
        : answers_(answers),
          contents_(answers.contents()),
          encoding_(encoding),
          symbols_(symbols),
          run_(run),
          of_blocks_(answers.slots()),
          of_pieces_(slots_for(run.threads())) {}

    void write_all(Sink& sink) {
        // An array's header holds the count, so it may have to wait until the puzzles have been counted.
        const bool is_array = encoding_.format == Format::npy;
        const bool header_waits = is_array && !contents_.count;
        ScratchFile waiting;
        if (is_array && !header_waits) write_npy_header(sink);
        answers_.run([&](Block& block, std::size_t slot) { begin_block(block, of_blocks_[slot]); },
                     [&](const Block& block, std::size_t slot) {
                         end_block(block, of_blocks_[slot], header_waits ? waiting : sink);
                     });
        if (header_waits) write_npy_header(sink);
        waiting.copy_to(sink, run_);
    }

private:
    /// Stops once the run's overtime is up too, and lets the progress line show that a long puzzle is alive.
    class Overtime : public Watch {
    public:
        explicit Overtime(Run& run) : run_(run) {}
        void check() const override { run_.advance(0); }

    private:
        Run& run_;
    };

    /// The steps of some consecutive puzzles of a block.
    struct alignas(64) Stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
        Buffer bytes;
        Buffer frame;
        Compressor compressor;
        std::exception_ptr stop;  ///< Set if the time ran out after these.
    };

    void write_npy_header(Sink& sink) const {
        Stretch header;
        append_npy_header(contents_.shape,
                          {contents_.count.value_or(count_), contents_.shape.cells(), kNumbersOfAFill},
                          header.bytes);
        compress(header);
        sink.write(header.bytes.bytes());
    }

    void begin_block(Block& block, Stretch& leading) const {
        for (std::size_t i = 0; i < block.count; ++i) {
            if (block.facts[i].solutions > 1U) block.add_fault(i, "the puzzle has more than one solution");
        }
        leading.begin = 0;
        leading.end = block.count;
        encode(block, leading, kLongStepText);
    }

    void end_block(const Block& block, const Stretch& leading, Sink& sink) {
        write(leading, sink);
        std::size_t next = leading.end;
        const auto start = [&](std::size_t slot) {
            of_pieces_[slot].begin = next;
            of_pieces_[slot].end = next = std::min(next + puzzles_in_piece(block.shape), block.count);
            return of_pieces_[slot].begin < next;
        };
        if (next == block.count) return;
        run_in_order(of_pieces_.size(), start,
                     {{[&](std::size_t slot) { encode(block, of_pieces_[slot], SIZE_MAX); },
                       [&](std::size_t slot) { write(of_pieces_[slot], sink); }}});
    }

    void write(const Stretch& stretch, Sink& sink) {
        sink.write(stretch.bytes.bytes());
        run_.regrouped(count_ += stretch.end - stretch.begin);
        if (stretch.stop) std::rethrow_exception(stretch.stop);
        run_.advance(static_cast<double>(stretch.end - stretch.begin));
    }

    /// Ends the stretch early once it has `enough` bytes.
    void encode(const Block& block, Stretch& stretch, std::size_t enough) const {
        stretch.bytes.clear();
        if (stretch.begin == stretch.end) return;
        const Batch puzzles{block.shape, 0, block.puzzles.bytes().first(stretch.end * block.entry_bytes)};
        Explainer explainer(puzzles, block.grids.data(), overtime_);
        Explanation explanation;
        for (std::size_t i = stretch.begin; i < stretch.end; ++i) {
            const std::size_t before = stretch.bytes.size();
            try {
                append_steps(block, i, explainer, explanation, stretch.bytes);
            } catch (const Stopped&) {
                stretch.stop = std::current_exception();
                stretch.bytes.resize(before);
                stretch.end = i;
            }
            if (stretch.bytes.size() >= enough) stretch.end = i + 1;
        }
        compress(stretch);
    }

    void append_steps(const Block& block, std::size_t i, Explainer& explainer, Explanation& explanation,
                      Buffer& out) const {
        const bool has_one_solution = block.facts[i].solutions == 1U;
        if (encoding_.format == Format::npy) {
            const std::size_t bytes = kNumbersOfAFill * block.entry_bytes;
            if (has_one_solution) return explainer.write_order(i, out.extend(bytes));
            std::memset(out.extend(bytes), 0, bytes);
            return;
        }
        if (has_one_solution) {
            explainer.explain(i, explanation);
        } else {
            explanation = {};
        }
        const std::uint64_t index = contents_.first + block.position + i;
        if (encoding_.format == Format::jsonl) return append_steps_as_json(index, block[i], explanation, out);
        if (index != contents_.first) out.append("\n");
        append_sentences({index, block.facts[i].solutions}, block.shape, symbols_, explanation, out);
    }

    void compress(Stretch& stretch) const {
        if (encoding_.compression == Compression::none) return;
        stretch.frame.clear();
        stretch.compressor.append_frame(encoding_.compression, Repeats::some, stretch.bytes.bytes(),
                                        stretch.frame);
        std::swap(stretch.bytes, stretch.frame);
    }

    Answering& answers_;
    Contents contents_;
    FileEncoding encoding_;
    std::string_view symbols_;
    Run& run_;
    Overtime overtime_{run_};
    std::vector<Stretch> of_blocks_;
    std::vector<Stretch> of_pieces_;
    std::uint64_t count_ = 0;
};

FileEncoding resolve_for_steps(const Output& output) {
    if (!output.encoding.format && has_foreign_suffix(output.path))
        fail_usage("{}: steps are written as text, jsonl or npy; use .txt, .jsonl or .npy",
                   output.path.string());
    FileEncoding encoding = resolve(output.encoding, output.path);
    if (encoding.format != Format::line && encoding.format != Format::jsonl && encoding.format != Format::npy)
        fail_usage("steps are written as text, jsonl or npy, not as {}", to_string(encoding.format));
    if (!encoding.alphabet.empty() || !encoding.blank.empty())
        fail_usage(
            "steps take no `Encoding::alphabet` or `Encoding::blank`; sentences have the input's "
            "`ReadOptions::alphabet`");
    return encoding;
}

}  // namespace
}  // namespace detail

SolveReport explain_file(const std::filesystem::path& path, const Output& output, const ExplainOptions& what,
                         const RunOptions& options) {
    using namespace detail;
    const FileEncoding encoding = resolve_for_steps(output);
    SolveOptions solving{.read = what.read, .on_problem = what.on_problem};
    solving.read.puzzles = true;
    Run run(options);
    KnownReading reading(path, solving.read, Reading::Use::solving, run);
    require_solvable(reading.contents().shape);

    reading.leave_progress_to_steps();
    Answering answers(reading, solving, Answering::Need::uniqueness, run);
    OutputFile file(output.path, output.force, run);
    StepWriter(answers, encoding, what.read.alphabet, run).write_all(file);
    file.commit();
    SolveReport report = answers.report();
    report.stats = run.stats();
    return report;
}

}  // namespace sudokugen
