// The paper's objects as plain arrays of their entries, row by row.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "api/arrays/batches.hpp"
#include "api/arrays/for_python.hpp"
#include "api/arrays/samples.hpp"
#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "core/paper/matrices.hpp"

namespace sudokugen::detail {
namespace {

/// `entries` has just the room for one matrix.
void write_layer(const PiMatrix& layer, Object as, std::span<std::uint8_t> entries) {
    if (as == Object::pi) {
        std::ranges::transform(layer.entries(), entries.begin(),
                               [](unsigned entry) { return static_cast<std::uint8_t>(entry); });
        return;
    }
    std::ranges::fill(entries, 0);
    const unsigned n = layer.order();
    for (unsigned box = 0; box < n * n; ++box) {
        const auto [row, column] = cell_in_box(layer, box / n, box % n);
        entries[std::size_t{row} * n * n + column] = 1;
    }
}

PiMatrix read_layer(unsigned order, Object kind, std::span<const std::uint8_t> entries) {
    if (kind == Object::pi) return {order, {entries.begin(), entries.end()}};
    std::vector<std::uint64_t> words((entries.size() + 63) / 64);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (entries[i] > 1) fail_data("a Sigma matrix has only 0 and 1, not {}", entries[i]);
        words[i / 64] |= std::uint64_t{entries[i]} << i % 64;
    }
    return phi_inverse(SigmaMatrix(order, std::move(words)));
}

/// Calls `work`, and says in an error about the data which grid or layer it is about.
template <class Work>
auto naming(std::string_view thing, std::size_t number, Work work) {
    try {
        return work();
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data) throw;
        fail_data("{} {}: {}", thing, number, error.message());
    }
}

/// One grid's layers can take far more room than a batch of grids does.
std::size_t grids_with_layers_per_batch(std::size_t bytes_of_layers) {
    return std::max<std::size_t>(kBatchBytes / bytes_of_layers, 1);
}

}  // namespace

void fill_samples(const Samples& samples, std::uint64_t first, std::span<std::uint8_t> entries,
                  const RunOptions& options) {
    const bool are_permutations = samples.object == Object::permutation;
    const std::size_t bytes = entries_of(samples) * (are_permutations ? sizeof(unsigned) : 1);
    const auto fill = [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
        for (std::size_t i = begin; i < begin + size; ++i) {
            Random random(samples.seed, first + i);
            if (are_permutations) {
                std::memcpy(&entries[i * bytes],
                            random_permutation(samples.order, random, samples.how).data(), bytes);
            } else {
                write_layer(draw_layer(samples, random), samples.object, entries.subspan(i * bytes, bytes));
            }
        }
    };
    for_each_batch(samples_per_batch(samples), samples.count, options, fill);
}

void decompose_each(const Batch& grids, Object as, std::span<std::uint8_t> entries,
                    const RunOptions& options) {
    const unsigned side = grids.shape.side();
    const std::size_t bytes = entries_of({as, grids.shape.box_rows()});
    const auto fill = [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
        for (std::size_t i = begin; i < begin + size; ++i) {
            const std::vector<PiMatrix> layers =
                naming("grid number", i, [&] { return decompose_pi(grids[i]); });
            for (unsigned digit = 0; digit < side; ++digit)
                write_layer(layers[digit], as, entries.subspan((i * side + digit) * bytes, bytes));
        }
    };
    for_each_batch(grids_with_layers_per_batch(side * bytes), grids.size(), options, fill);
}

void compose_each(Shape shape, Object kind, std::span<const std::uint8_t> entries,
                  std::span<std::uint8_t> cells, const RunOptions& options) {
    const unsigned side = shape.side();
    const std::size_t bytes = entries_of({kind, shape.box_rows()});
    const auto compose_one = [&](std::size_t i) {
        std::vector<PiMatrix> layers;
        for (unsigned digit = 0; digit < side; ++digit) {
            const auto its_entries = entries.subspan((i * side + digit) * bytes, bytes);
            layers.push_back(
                naming("layer", digit + 1, [&] { return read_layer(shape.box_rows(), kind, its_entries); }));
        }
        return compose(layers);
    };
    const auto fill = [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
        for (std::size_t i = begin; i < begin + size; ++i) {
            const Grid grid = naming("grid number", i, [&] { return compose_one(i); });
            std::ranges::copy(grid.bytes(), &cells[i * shape.grid_bytes()]);
        }
    };
    for_each_batch(grids_with_layers_per_batch(side * bytes), cells.size() / shape.grid_bytes(), options,
                   fill);
}

}  // namespace sudokugen::detail
