// Canonical forms and shuffles of grids that are in memory.
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "api/arrays/batches.hpp"
#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "core/model/validity.hpp"
#include "core/solver/solver.hpp"
#include "core/symmetry/minlex.hpp"
#include "core/symmetry/shuffler.hpp"

namespace sudokugen {
namespace {

using namespace detail;

[[noreturn]] void fail_without_form(GridView grid, std::uint64_t number, std::uint64_t solutions) {
    const std::string cause = solutions == 0 ? "it has no solution" : "it has more than one solution";
    fail_data("grid number {} has no canonical form: {}", number, find_clash(grid).value_or(cause));
}

void find_forms(const Batch& grids, std::uint8_t* forms, const Watch& watch) {
    const std::size_t bytes = grids.shape.grid_bytes();
    std::memmove(forms, grids.bytes.data(), grids.bytes.size());
    if (count_leading_valid(grids) == grids.size()) {
        for (std::size_t i = 0; i < grids.size(); ++i) make_minlex(grids.shape, forms + i * bytes, nullptr);
        return;
    }
    Buffer solutions;
    const std::vector<Task> tasks = solve_puzzles(grids, solutions.extend(grids.bytes.size()), 2, watch);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        if (tasks[i].solutions != 1) fail_without_form(grids[i], grids.first + i, tasks[i].solutions);
        make_minlex(grids.shape, solutions.data() + i * bytes, forms + i * bytes);
    }
}

}  // namespace

Stats canonical(const Batch& grids, std::span<std::uint8_t> forms, const RunOptions& options) {
    require_canonical_forms(grids.shape);
    require_room(grids, forms.size(), grids.shape.grid_bytes());
    return for_each_batch(
        grids.shape, grids.size(), options, [&](std::size_t begin, std::size_t size, const Run& run) {
            find_forms(slice(grids, begin, size), &forms[begin * grids.shape.grid_bytes()], run);
        });
}

Grid canonical(GridView grid) {
    require_canonical_forms(grid.shape());
    Grid form(grid);
    if (is_valid(grid)) {
        make_minlex(form.shape(), form.bytes().data(), nullptr);
    } else {
        canonical({grid.shape(), 0, grid.bytes()}, form.bytes(), {.threads = 1});
    }
    return form;
}

unsigned count_automorphisms(GridView grid) {
    require_canonical_forms(grid.shape());
    require_valid(grid);
    return make_minlex(grid.shape(), Grid(grid).bytes().data(), nullptr);
}

Stats shuffle(const Batch& grids, std::span<std::uint8_t> copies, const Shuffling& shuffling,
              const RunOptions& options) {
    const Shape shape = grids.shape;
    const std::size_t bytes = shape.grid_bytes();
    const Shuffler shuffler(shape, shuffling);
    if (copies.size() % bytes != 0)
        fail_usage("a buffer of {} bytes is no whole number of grids of {}", copies.size(), bytes);
    require_room(grids, copies.size() / bytes, shuffling.copies);
    return for_each_batch(
        shape, copies.size() / bytes, options, [&](std::size_t begin, std::size_t size, const Run& run) {
            const std::size_t first = begin / shuffling.copies;
            const Batch sources = slice(grids, first, (begin + size - 1) / shuffling.copies + 1 - first);
            require_digits(sources);
            const Copies wanted{sources.first, begin % shuffling.copies, size};
            if (shape.side() > kLargestSmallShuffle)
                return shuffler.copy(wanted, sources.bytes.data(), &copies[begin * bytes], run);
            Buffer from;
            Buffer to;
            from.append(sources.bytes);
            shuffler.copy(wanted, from.data(), to.extend(size * bytes), run);
            std::memcpy(&copies[begin * bytes], to.data(), to.size());
        });
}

Grid shuffle(GridView grid, std::uint64_t seed) {
    Grid copy(grid.shape());
    shuffle({grid.shape(), 0, grid.bytes()}, copy.bytes(), {seed});
    return copy;
}

}  // namespace sudokugen
