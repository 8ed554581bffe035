// The calls that take a file's grids somewhere: to a callback, to the caller or to another file.
#include "formats/format.hpp"
#include "jobs/grid_file.hpp"
#include "jobs/input_file.hpp"
#include "support/fail.hpp"

namespace sudokugen {

using namespace detail;

Stats read_grids(const std::filesystem::path& path, const std::function<void(const Batch&)>& consume,
                 const ReadOptions& known, const RunOptions& options) {
    Run run(options);
    Reading reading(open_file(path, run), path, known, run);
    reading.require_known_digits();
    reading.require_known_boxes();
    reading.run({}, [&](const CheckedBlock& block, std::size_t /*slot*/) {
        block.require_sound();
        consume(block.batch());
    });
    return run.stats();
}

Grid read_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known,
               const RunOptions& options) {
    Run run(options);
    Reading reading(open_file(path, run), path, known, run);
    reading.require_known_digits();
    reading.require_known_boxes();
    std::optional<Grid> found;
    std::uint64_t count = 0;
    const auto look = [&](const CheckedBlock& block, std::size_t /*slot*/) {
        if (found) return;
        count = block.position + block.count() + (block.damage ? block.damage->grids : 0);
        for (const Problem& problem : block.problems) {
            if (problem.grid == index + 1) fail_data("{}", to_string(problem));
        }
        if (index - block.position < block.count()) {
            found.emplace(block.batch()[index - block.position]);
            reading.stop();
        } else if (block.damage && (index < count || block.damage->grids == 0)) {
            fail_data("{}", to_string(block.problems.back()));
        }
    };
    reading.run({}, look);
    if (!found)
        fail_usage("`index` must be from 0 to {}: {} has {} grids", count - 1, input_name(path), count);
    return std::move(*found);
}

Stats convert(const std::filesystem::path& path, const Output& output, const ReadOptions& known,
              const RunOptions& options) {
    Run run(options);
    Reading reading(open_file(path, run), path, known, run);
    reading.require_known_digits();
    if (depends_on_boxes(resolve(output.encoding, output.path).format)) reading.require_known_boxes();

    const Contents contents = reading.contents();
    GridFile file(contents, output, reading.slots(), run);
    const auto numbered = [&](const CheckedBlock& block) {
        return Batch{block.shape, contents.first + block.position, block.batch().bytes};
    };
    const auto encode = [&](const CheckedBlock& block, std::size_t slot) {
        if (block.problems.empty()) file.encode(numbered(block), slot);
    };
    const auto write = [&](const CheckedBlock& block, std::size_t slot) {
        block.require_sound();
        file.write(numbered(block), slot);
    };
    reading.run(encode, write);
    file.commit();
    return run.stats();
}

}  // namespace sudokugen
