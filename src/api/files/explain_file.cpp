#include <cstdint>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string_view>

#include "api/files/answering.hpp"
#include "api/files/known_reading.hpp"
#include "base/support/fail.hpp"
#include "core/solver/solver.hpp"
#include "core/steps/explainer.hpp"
#include "core/steps/step_text.hpp"
#include "run/pipeline/expansion.hpp"
#include "storage/formats/binary/npy.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {
namespace detail {
namespace {

class StepExpander : public Expander {
public:
    StepExpander(const Contents& contents, Format format, std::string_view symbols, Run& run)
        : contents_(contents), format_(format), symbols_(symbols), overtime_(run) {}

    bool needs_count_first() const override { return format_ == Format::npy; }

    void begin(std::uint64_t count, Buffer& out) const override {
        if (format_ == Format::npy)
            append_npy_header(contents_.shape, {count, contents_.shape.cells(), kNumbersOfAFill}, out);
    }

    void prepare(Block& block) const override {
        for (std::size_t i = 0; i < block.count; ++i) {
            if (block.facts[i].solutions > 1U) block.add_fault(i, "the puzzle has more than one solution");
        }
    }

    std::size_t records_in_piece() const override {
        return contents_.shape.side() <= kLargestLaneSide ? kLanes : 1;
    }

    Append start(const Block& block, std::size_t end) const override {
        const Batch puzzles{block.shape, 0, block.puzzles.bytes().first(end * block.entry_bytes)};
        const auto explainer = std::make_shared<Explainer>(puzzles, block.grids.data(), overtime_);
        return [this, &block, explainer, explanation = Explanation()](std::size_t i, Buffer& out) mutable {
            append_steps(block, i, *explainer, explanation, out);
        };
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

    void append_steps(const Block& block, std::size_t i, Explainer& explainer, Explanation& explanation,
                      Buffer& out) const {
        const bool has_one_solution = block.facts[i].solutions == 1U;
        if (format_ == Format::npy) {
            const std::size_t bytes = order_bytes(block.shape);
            if (has_one_solution) return explainer.write_order(i, out.extend(bytes));
            std::memset(out.extend(bytes), 0, bytes);
            return;
        }
        if (has_one_solution) {
            explainer.explain(i, explanation);
        } else {
            explanation = block.facts[i].solutions == 0U ? explainer.explain_failure(i) : Explanation();
        }
        const std::uint64_t index = contents_.first + block.position + i;
        if (format_ == Format::jsonl) return append_steps_as_json(index, block[i], explanation, out);
        if (index != contents_.first) out.append("\n");
        append_sentences({index, block.facts[i].solutions}, block[i], symbols_, explanation, out);
    }

    Contents contents_;
    Format format_;
    std::string_view symbols_;
    Overtime overtime_;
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
    const StepExpander steps(answers.contents(), encoding.format, what.read.alphabet, run);
    write_expanded(answers, steps, encoding.compression, file, run);
    file.commit();
    SolveReport report = answers.report();
    report.stats = run.stats();
    return report;
}

}  // namespace sudokugen
