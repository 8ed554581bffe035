#include "api/files/write_file.hpp"

#include "run/pipeline/puzzle_generation.hpp"
#include "run/pipeline/writer.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {

Stats detail::write_file(Feed& feed, const Output& output, const FileEncoding& encoding, Run& run) {
    Writer writer(feed, encoding, run);
    OutputFile file(output.path, output.force, run);
    writer.write_all(file);
    file.commit();
    return run.stats();
}

Stats detail::write_file(Feed& feed, const Output& output, Run& run) {
    return write_file(feed, output, resolve(output.encoding, output.path, feed.contents().usual_format()),
                      run);
}

Stats write_grids(const Generator& generator, Range range, const Output& output, const RunOptions& options) {
    detail::Run run(options);
    detail::Generation generation(generator, range, run);
    generation.deliver_when_stopped();
    return detail::write_file(generation, output, run);
}

Stats write_puzzles(const PuzzleGenerator& generator, Range range, const Output& output,
                    const RunOptions& options) {
    detail::Run run(options);
    const Format usual = detail::usual_format(generator.solutions().recipe(), generator.digging());
    const detail::FileEncoding encoding = detail::resolve(output.encoding, output.path, usual);
    detail::require_room_for_ratings(encoding.format, generator.digging());
    detail::PuzzleGeneration generation(generator, range, encoding.format, run);
    generation.deliver_when_stopped();
    return detail::write_file(generation, output, encoding, run);
}

}  // namespace sudokugen
