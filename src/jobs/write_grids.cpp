#include "formats/format.hpp"
#include "jobs/output_file.hpp"

namespace sudokugen {

Stats write_grids(const Generator& generator, Range range, const Output& output, const RunOptions& options) {
    detail::Run run(options);
    const Recipe& recipe = generator.recipe();
    const detail::Generation generation(generator, range, run);
    detail::Writer writer({recipe.shape, range.first, range.count, recipe},
                          detail::resolve(output.encoding, output.path), run);
    detail::OutputFile file(output.path, output.force, run);
    writer.write_all(generation, file);
    file.commit();
    return run.stats();
}

}  // namespace sudokugen
