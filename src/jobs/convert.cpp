#include "formats/format.hpp"
#include "jobs/input_file.hpp"
#include "jobs/output_file.hpp"

namespace sudokugen {

Stats convert(const std::filesystem::path& path, const Output& output, const ReadOptions& known,
              const RunOptions& options) {
    using namespace detail;
    Run run(options);
    Reading reading(open_file(path, run), path, known, run);
    const Encoding encoding = resolve(output.encoding, output.path);
    reading.require_known_digits();
    if (depends_on_boxes(encoding.format.value_or(Format::line))) reading.require_known_boxes();

    const Contents contents = reading.contents();
    Writer writer(contents, encoding, run);
    OutputFile file(output.path, output.force, run);
    const auto numbered = [&](const CheckedBlock& block) {
        Batch batch = block.batch();
        batch.first += contents.first;
        return batch;
    };
    const auto encode = [&](const CheckedBlock& block, std::size_t slot) {
        if (block.problems.empty()) writer.encode(numbered(block), slot);
    };
    const auto write = [&](const CheckedBlock& block, std::size_t slot) {
        block.require_sound();
        writer.write(numbered(block), slot, file);
    };
    run.execute([&] {
        writer.begin(file, reading.slots());
        reading.run(encode, write);
        writer.end(file);
    });
    file.commit();
    return run.stats();
}

}  // namespace sudokugen
