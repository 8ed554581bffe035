// The calls that take a file's grids somewhere: to a callback, to the caller or to another file.
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "api/files/find_grid.hpp"
#include "api/files/known_reading.hpp"
#include "api/files/write_file.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "storage/formats/columns.hpp"
#include "sudokugen/rewriting.hpp"

namespace sudokugen {

using namespace detail;

Stats read_grids(const std::filesystem::path& path, const std::function<void(const Batch&)>& consume,
                 const ReadOptions& known, const RunOptions& options) {
    Run run(options);
    KnownReading(path, known, Reading::Use::copying, run)
        .run({}, [&](const Block& block, std::size_t /*slot*/) {
            consume(block.records().batch(known.puzzles ? Layer::puzzle : Layer::solution));
        });
    return run.stats();
}

Grid read_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known,
               const RunOptions& options) {
    return find_grid(path, index, known, false, options).grid;
}

FoundGrid detail::find_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known,
                            bool allows_blanks, const RunOptions& options) {
    Run run(options);
    if (known.start != 0 || known.count)
        fail_usage("`index` already says which grid to read, so give no slice");
    ReadOptions one = known;
    one.start = index;
    one.count = 1;
    Reading reading(path, one, Reading::Use::checking, run);
    reading.require_start_inside(message("`index`"));
    reading.require_known_digits();
    reading.require_known_boxes();
    std::optional<Grid> found;
    reading.run({}, [&](Block& block, std::size_t /*slot*/) {
        if (allows_blanks && block.count > 0 && !find_clash(block[0])) block.faults.clear();
        reading.require_sound(block);
        found.emplace(block[0]);
    });
    return {std::move(found).value(), reading.contents().has_unread_puzzles};
}

Stats convert(const std::filesystem::path& path, const Output& output, const ReadOptions& known,
              const RunOptions& options) {
    Run run(options);
    const bool needs_boxes = traits_of(resolve(output.encoding, output.path).format).depends_on_boxes;
    KnownReading reading(path, known, Reading::Use::copying, run, needs_boxes);
    const Contents contents = reading.contents();
    const FileEncoding encoding = resolve(output.encoding, output.path, contents.usual_format());
    if (contents.has_counts && !traits_of(encoding.format).shows_facts) {
        remark(known,
               message("{}: not read: the field '{}', for which {} has no room", reading.name(), kCountColumn,
                       to_string(encoding.format)),
               false);
    }
    return write_file(reading, output, encoding, run);
}

}  // namespace sudokugen
