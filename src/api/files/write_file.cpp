#include "api/files/write_file.hpp"

#include "run/pipeline/puzzle_generation.hpp"
#include "run/pipeline/writer.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {

Stats detail::write_file(Feed& feed, const Output& output, Run& run, std::optional<Format> usual) {
    Writer writer(feed, resolve(output.encoding, output.path, usual.value_or(feed.contents().usual_format())),
                  run);
    OutputFile file(output.path, output.force, run);
    writer.write_all(file);
    file.commit();
    return run.stats();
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
    const Format format = detail::resolve(output.encoding, output.path, usual).format;
    detail::require_room_for_ratings(format, generator.digging());
    detail::PuzzleGeneration generation(generator, range, format, run);
    generation.deliver_when_stopped();
    return detail::write_file(generation, output, run, usual);
}

}  // namespace sudokugen
