#include "sudokugen/paper_files.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/arrays/samples.hpp"
#include "api/files/write_file.hpp"
#include "base/support/names.hpp"
#include "base/support/resources.hpp"
#include "core/model/batching.hpp"
#include "core/model/houses.hpp"
#include "run/pipeline/ordered.hpp"
#include "storage/formats/format.hpp"
#include "storage/formats/text/matrix_text.hpp"
#include "storage/import/matrix_reader.hpp"
#include "storage/io/input_file.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {
namespace {

using namespace detail;

/// Text on its way to a file.
class alignas(64) MatrixText {
public:
    /// With `spills`, it writes as it goes; otherwise only when told to.
    MatrixText(OutputFile& file, Compression compression, bool spills, const Run& run)
        : file_(file), run_(run), spills_(spills), compression_(compression) {}

    void add(std::span<const unsigned> permutation) { append_rows(permutation, permutation.size(), text_); }

    void add(const PiMatrix& pi, Object as, bool is_first) {
        if (!is_first) text_.append("\n");
        if (as == Object::pi) append_rows(pi.entries(), pi.order(), text_);
        if (as == Object::sigma) append_sigma(pi, text_, [&] { spill(); });
        spill();
    }

    /// A layer of a Latin square is a permutation: the digit's column in each row. As Σ it is that one's
    /// matrix.
    void add_latin_layers(GridView square, Object as, bool is_first) {
        const std::size_t side = square.shape().side();
        require_memory(sizeof(std::uint16_t) * side * side, "the layers of the square");
        std::vector<std::uint16_t> columns(side * side);
        for (unsigned row = 0; row < side; ++row) {
            for (unsigned column = 0; column < side; ++column)
                columns[(square(row, column) - 1) * side + row] = static_cast<std::uint16_t>(column);
        }
        for (std::size_t digit = 0; digit < side; ++digit) {
            const auto layer = std::span(columns).subspan(digit * side, side);
            if (digit == 0 ? !is_first : as == Object::sigma) text_.append("\n");
            if (as == Object::sigma) {
                append_permutation_matrix(std::vector<std::size_t>(layer.begin(), layer.end()), text_,
                                          [&] { spill(); });
                continue;
            }
            std::vector<unsigned> from_one(layer.begin(), layer.end());
            for (unsigned& column : from_one) ++column;
            add(from_one);
            spill();
        }
    }

    void flush() {
        run_.check();
        frame_.clear();
        compressor_.append_frame(compression_, Repeats::some, text_.bytes(), frame_);
        file_.write(frame_.bytes());
        text_.clear();
    }

private:
    void spill() {
        if (spills_ && text_.size() > kBatchBytes) flush();
    }

    OutputFile& file_;
    const Run& run_;
    bool spills_;
    Compression compression_;
    Buffer text_;
    Buffer frame_;
    Compressor compressor_;
};

void add_sample(const Samples& samples, std::uint64_t index, MatrixText& out) {
    Random random(samples.seed, index);
    if (samples.object == Object::permutation) {
        return out.add(random_permutation(samples.order, random, samples.how));
    }
    out.add(draw_layer(samples, random), samples.object, index == 0);
}

/// The next grid of the file, or nothing at its end.
std::optional<Grid> compose_next(MatrixReader& reader, const std::string& name, std::uint64_t number) {
    std::vector<PiMatrix> layers;
    std::uint64_t line = 0;
    try {
        while (layers.empty() || layers.size() < Shape(layers[0].order()).side()) {
            std::optional<PiMatrix> layer = reader.next();
            if (!layer) break;
            if (layers.empty()) line = reader.line();
            layers.push_back(std::move(*layer));
        }
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data) throw;
        fail_data("{}", to_string(Problem{name, reader.line(), number,
                                          fmt::format("layer {}: {}", layers.size() + 1, error.what())}));
    }
    if (layers.empty()) return std::nullopt;
    try {
        return compose(layers);
    } catch (const Error& error) {
        throw Error(error.kind(), to_string(Problem{name, line, number, error.what()}));
    }
}

/// The grids that a file's matrices make, one thread's batch at a time.
class Composition : public Feed {
public:
    Composition(const std::filesystem::path& path, const Run& run)
        : name_(input_name(path)),
          reader_(Input(open_file(path, run))),
          next_(compose_next(reader_, name_, 1)) {
        if (!next_) fail_data("{}: no matrices found", name_);
        shape_ = next_->shape();
    }

    Contents contents() override { return {shape_}; }
    std::size_t slots() const override { return 1; }

    void run(const Step& in_parallel, const Step& in_order) override {
        for (Block block; next_; block.position += block.count) {
            block.reset(shape_, shape_.grid_bytes());
            while (next_ && block.count < grids_per_batch(shape_)) {
                block.grids.append(std::as_const(*next_).bytes());
                next_ = compose_next(reader_, name_, block.position + ++block.count + 1);
            }
            in_parallel(block, 0);
            in_order(block, 0);
        }
    }

private:
    std::string name_;
    MatrixReader reader_;
    std::optional<Grid> next_;
    Shape shape_;
};

}  // namespace

Object parse_object(std::string_view name) {
    constexpr std::array<std::string_view, 3> kNames = {"permutation", "pi", "sigma"};
    return parse_name<Object>(kNames, name, "object");
}

void write_samples(const Samples& samples, const Output& output, const RunOptions& options) {
    Run run(options);
    const std::uint64_t entries = entries_of(samples);
    const std::uint64_t batch = samples_per_batch(samples);
    const Compression compression = resolve_plain_text(output.encoding, output.path);
    OutputFile file(output.path, output.force, run);
    const bool is_large = entries > 1 << 20;
    std::vector<MatrixText> texts;
    while (texts.size() < (is_large ? 1 : slots_for(run.threads())))
        texts.emplace_back(file, compression, is_large, run);

    std::vector<Range> ranges(texts.size());
    std::uint64_t started = 0;
    const auto start = [&](std::size_t slot) {
        ranges[slot] = {started, std::min(batch, samples.count - started)};
        started += ranges[slot].count;
        return ranges[slot].count > 0;
    };
    const auto work = [&](std::size_t slot) {
        for (std::uint64_t i = 0; i < ranges[slot].count; ++i)
            add_sample(samples, ranges[slot].first + i, texts[slot]);
    };
    // Only the first draw shows whether rejection is refused.
    const auto write = [&](std::size_t slot) {
        run.begin_work();
        texts[slot].flush();
    };
    if (samples.how != Sampling::rejection) run.begin_work();
    run_in_order(texts.size(), start, {{work, write}});
    if (samples.count == 0) texts[0].flush();  // An empty compressed file still needs a frame.
    file.commit();
}

void decompose_file(const std::filesystem::path& path, Object as, const Output& output,
                    const ReadOptions& known, const RunOptions& options) {
    if (as == Object::permutation) fail_usage("a grid decomposes into pi or sigma matrices");
    const Run run(options);
    const Compression compression = resolve_plain_text(output.encoding, output.path);
    OutputFile file(output.path, output.force, run);
    MatrixText text(file, compression, true, run);
    bool is_first = true;
    const auto add_layers = [&](const Batch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) {
            if (!Houses(batch.shape).has_boxes()) {
                text.add_latin_layers(batch[i], as, std::exchange(is_first, false));
                continue;
            }
            for (const PiMatrix& layer : decompose_pi(batch[i]))
                text.add(layer, as, std::exchange(is_first, false));
        }
    };
    read_grids(path, add_layers, known, options);
    text.flush();
    file.commit();
}

void compose_file(const std::filesystem::path& path, const Output& output, const RunOptions& options) {
    Run run(options);
    Composition composition(path, run);
    write_file(composition, output, run);
}

}  // namespace sudokugen
