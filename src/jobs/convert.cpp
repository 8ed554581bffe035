#include "formats/format.hpp"
#include "jobs/input_file.hpp"
#include "jobs/output_file.hpp"
#include "jobs/scratch_file.hpp"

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
    std::optional<ScratchFile> waiting;
    Sink& body = writer.header_comes_last() ? static_cast<Sink&>(waiting.emplace()) : file;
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
        writer.write(numbered(block), slot, body);
    };
    writer.reserve_slots(reading.slots());
    if (!waiting) writer.write_header(file);
    run.execute([&] { reading.run(encode, write); });
    if (waiting) {
        writer.write_header(file);
        waiting->copy_to(file, run);
    }
    writer.write_trailer(file);
    file.commit();
    return run.stats();
}

}  // namespace sudokugen
