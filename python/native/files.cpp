#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/string.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "choices.hpp"
#include "daemon_threads.hpp"
#include "sudokugen/files.hpp"

namespace sudokugen::python {
namespace {

using Array = nb::ndarray<nb::numpy>;
/// Grids or puzzles, and any solutions.
template <class Layer>
using Layers = std::pair<Layer, std::optional<Layer>>;

/// The array shares in owning the batch's cells, which nothing else uses.
Array array_of(const PuzzleBatch& batch, std::span<const std::uint8_t> cells) {
    using Owner = std::shared_ptr<const void>;
    const nb::capsule owner(new Owner(batch.owner),
                            [](void* its) noexcept { delete static_cast<Owner*>(its); });
    const Shape shape = batch.shape;
    std::vector<std::size_t> sizes = {batch.size(), shape.side(), shape.side()};
    if (shape.has_regions()) sizes.insert(sizes.begin() + 1, 2);
    return Array(const_cast<std::uint8_t*>(cells.data()), sizes.size(), sizes.data(), owner, nullptr,
                 shape.cell_bytes() == 1 ? nb::dtype<std::uint8_t>() : nb::dtype<std::uint16_t>());
}

class Reader {
public:
    Reader(const std::filesystem::path& path, const ReadChoices& choices, std::uint64_t start,
           std::optional<std::uint64_t> count, Limits limits)
        : limits_(std::move(limits)) {
        ReadOptions known = read_options_of(choices, doubts_);
        known.start = start;
        known.count = count;
        call(limits_, [&](const RunOptions& options) { reader_.emplace(path, known, options); });
    }

    /// Nothing at the end of the file.
    std::optional<Layers<Array>> read(std::size_t count) {
        PuzzleBatch batch;
        call(limits_, [&](const RunOptions& options) { batch = reader_->read(count, options); });
        if (batch.size() == 0) return std::nullopt;
        return Layers<Array>(
            array_of(batch, batch.bytes),
            batch.solutions ? std::optional(array_of(batch, *batch.solutions)) : std::nullopt);
    }

    nb::list take_doubts() { return in_python_words(std::exchange(doubts_, {})); }

private:
    std::vector<Message> doubts_;
    Limits limits_;
    std::optional<BatchReader> reader_;
};

/// `next` returns the layers of a batch, or None at the end.
void write(const std::filesystem::path& path, const nb::callable& next, bool are_puzzles,
           const ShapeChoices& shape, const EncodingChoices& encoding, bool force, const Limits& limits) {
    const Output output{path, encoding_of(encoding), force, !shape_of(shape)};
    std::optional<Layers<Cells>> held;
    const auto next_batch = [&]() -> std::optional<PuzzleBatch> {
        with_gil([&] {
            const nb::object batch = nb::steal(call_python(next.ptr()));
            if (!batch.is_valid()) throw nb::python_error();
            held = nb::cast<std::optional<Layers<Cells>>>(batch);
        });
        if (!held) return std::nullopt;
        const auto& [cells, solutions] = *held;
        return PuzzleBatch{batch_of(cells, shape),
                           solutions ? std::optional(bytes_of(*solutions)) : std::nullopt};
    };
    call(limits, [&](const RunOptions& options) {
        if (are_puzzles) {
            save_puzzles(next_batch, output, options);
        } else {
            save_grids(next_batch, output, options);
        }
    });
}

}  // namespace

void bind_files(nb::module_& module) {
    nb::class_<Reader>(module, "Reader")
        .def(nb::init<const std::filesystem::path&, const ReadChoices&, std::uint64_t,
                      std::optional<std::uint64_t>, Limits>())
        .def("read", &Reader::read)
        .def("take_doubts", &Reader::take_doubts);
    module.def("write", write);
}

}  // namespace sudokugen::python
