#include "run/jobs/size_estimate.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "base/random/stream.hpp"
#include "base/support/integers.hpp"
#include "core/methods/redraw/random_regions.hpp"
#include "core/model/batching.hpp"
#include "core/puzzles/rounds.hpp"
#include "run/jobs/plan.hpp"
#include "run/pipeline/puzzle_generation.hpp"
#include "run/pipeline/writer.hpp"
#include "storage/folder/manifest.hpp"
#include "storage/formats/encoder.hpp"

namespace sudokugen::detail {
namespace {

double share_of_clues(const Job& job) {
    constexpr double kUsualShare = 1.0 / 3;
    if (!job.digging || !job.digging->clues) return kUsualShare;
    const Clues clues = *job.digging->clues;
    return static_cast<double>(std::midpoint(clues.least, clues.most)) /
           static_cast<double>(job.recipe.shape.cells());
}

/// Stands in for records, since real ones can take minutes to make. Each row is the digits in a random order,
/// which takes as many bytes in every format, and compresses about as well.
class MockRecords {
public:
    MockRecords(const Job& job, std::size_t count, unsigned rows) : facts_(count, Facts{Grade::medium}) {
        const Shape shape = job.recipe.shape;
        Stream stream(Key(0, Purpose::shuffling), 0);
        const auto clue_bound = static_cast<std::uint64_t>(share_of_clues(job) * kShareScale);
        std::vector<std::uint16_t> row(shape.side());
        std::iota(row.begin(), row.end(), 1);
        for (std::size_t i = 0; i < count * rows; ++i) {
            stream.shuffle(std::span(row));
            for (const std::uint16_t digit : row) {
                append_cell(digit, shape, grids_);
                append_cell(stream.below(kShareScale) < clue_bound ? digit : 0, shape, puzzles_);
            }
            if (shape.has_regions() && i % rows == rows - 1) append_regions(job.recipe, stream);
        }
        for (Facts& facts : facts_)
            facts.rating = kLowRating + static_cast<std::uint32_t>(stream.below(kLowRating));
        for (std::size_t i = 0; i < count && has_ranks(shape); ++i)
            ranks_.push_back((Rank{stream.next()} << 64 | stream.next()) % grid_count(shape));
        records_ = {shape,           job.range.first + (job.range.count - count) / 2,
                    count,           grids_.data(),
                    puzzles_.data(), facts_.data()};
    }

    const RecordSpan& records() const { return records_; }
    std::span<const Rank> ranks() const { return ranks_; }

private:
    static constexpr std::uint64_t kShareScale = 1 << 20;
    /// Most ratings lie between this and twice as much.
    static constexpr std::uint32_t kLowRating = 35;

    static void append_cell(std::uint16_t digit, Shape shape, Buffer& cells) {
        store(cells.extend(shape.cell_bytes()), digit);  // The second byte may go into the slack.
    }

    void append_regions(const Recipe& recipe, Stream& stream) {
        const std::span regions(grids_.extend(recipe.shape.cells()), recipe.shape.cells());
        if (recipe.regions) {
            std::ranges::copy(recipe.regions->bytes(), regions.begin());
        } else {
            redraw::draw_regions(recipe.shape.side(), stream, regions.data());
        }
        puzzles_.append(regions);
    }

    Buffer grids_;
    Buffer puzzles_;
    std::vector<Facts> facts_;
    std::vector<Rank> ranks_;
    RecordSpan records_;
};

class ByteCounter : public Sink {
public:
    void write(std::span<const std::uint8_t> bytes) override { count += bytes.size(); }

    std::size_t count = 0;
};

/// Encodes one batch, or one piece of a huge record, and scales that up.
double estimate_from_mock_records(const Job& job) {
    const Shape shape = job.recipe.shape;
    const FileEncoding encoding = resolve(job.encoding, {});
    const std::unique_ptr<Encoder> encoder = make_encoder(contents_of(job), encoding);
    const std::size_t count =
        std::min({std::uint64_t{grids_per_batch(shape)}, job.grids_per_file, job.range.count});
    const unsigned rows = is_huge(shape) ? rows_per_piece(shape) : shape.side();
    const MockRecords mock(job, count, rows);
    const RecordSpan records = mock.records();

    EncoderScratch scratch;
    Buffer bytes;
    const std::span<const Layer> layers = encoder->layers();
    const std::size_t together = is_huge(shape) ? 1 : layers.size();
    for (std::size_t i = 0; i < layers.size(); i += together)
        encoder->encode({records, layers.subspan(i, together), 0, rows, mock.ranks(), {}, &scratch}, bytes);
    Buffer frame;
    scratch.compressor.append_frame(encoding.compression, repeats_in(contents_of(job), encoding.format),
                                    bytes.bytes(), frame);
    const double of_records = static_cast<double>(frame.size()) / static_cast<double>(count * rows) *
                              static_cast<double>(job.range.count) * shape.side();

    bytes.clear();
    encoder->begin(count, bytes);
    encoder->end(count, bytes);
    ByteCounter rest;
    if (const std::unique_ptr<Collator> collator = is_huge(shape) ? nullptr : encoder->make_collator())
        collator->finish(rest);
    return of_records + static_cast<double>(part_count(job) * (bytes.size() + rest.count));
}

/// A request that is always quick, and leaves about as many clues as the job's. `place` is from 0 to 1, in
/// any range of clues.
Digging quick_likeness(const Job& job, double place) {
    const Digging asked = job.digging.value_or(Digging{});
    if (asked.clues) {
        const double more = place * static_cast<double>(asked.clues->most - asked.clues->least + 1);
        return {.clues = Clues{asked.clues->least + static_cast<std::uint64_t>(more)},
                .any_solutions = true,
                .balanced = asked.balanced};
    }
    if (asked.difficulty == Grade::easy) return {.difficulty = Grade::easy, .symmetry = asked.symmetry};
    const bool is_small = job.recipe.shape.side() <= kLargestQuickSide;
    return {.difficulty = is_small ? std::nullopt : std::optional(Grade::medium), .symmetry = asked.symmetry};
}

/// A formula's size hangs on how many digits the clues rule out, which only a real puzzle shows.
double estimate_from_puzzles(const Job& job) {
    constexpr std::uint64_t kEnoughCells = 4096;
    constexpr std::uint64_t kMostSamples = 32;
    constexpr std::uint64_t kSamplesOfRange = 4;
    const std::optional<Clues> clues = job.digging.value_or(Digging{}).clues;
    const std::uint64_t samples =
        std::clamp<std::uint64_t>(kEnoughCells / job.recipe.shape.cells(),
                                  clues && clues->least < clues->most ? kSamplesOfRange : 1, kMostSamples);
    const Recipe recipe{.shape = job.recipe.shape, .regions = job.recipe.regions};
    const FileEncoding encoding = resolve(job.encoding, {});
    const RunOptions options{.threads = 1};
    Run run(options);
    ByteCounter bytes;
    for (std::uint64_t i = 0; i < samples; ++i) {
        const double place = (static_cast<double>(i) + 0.5) / static_cast<double>(samples);
        PuzzleGeneration puzzle(PuzzleGenerator(recipe, quick_likeness(job, place)), {i, 1}, encoding.format,
                                run);
        Writer(puzzle, encoding, run).write_all(bytes);
    }
    return static_cast<double>(bytes.count) / static_cast<double>(samples) *
           static_cast<double>(job.range.count);
}

}  // namespace

double estimate_bytes(const Job& job) {
    return job.encoding.format == Format::dimacs ? estimate_from_puzzles(job)
                                                 : estimate_from_mock_records(job);
}

}  // namespace sudokugen::detail
