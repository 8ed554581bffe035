// The paper's objects as text: a row a line, entries split by spaces, a blank line between matrices.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "sudokugen/files.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen {

enum class Object { permutation, pi, sigma };

Object parse_object(std::string_view name);

/// Object number i is drawn from `Random(seed, i)`.
struct Samples {
    static constexpr unsigned max_permutation = 1'000'000;

    Object object = Object::permutation;
    unsigned order = 3;
    std::uint64_t count = 1;
    std::uint64_t seed = 0;
    Sampling how = Sampling::direct;
};

// The next two functions ignore all of `output.encoding` except its compression.
void write_samples(const Samples& samples, const Output& output, const RunOptions& options = {});
/// Writes the n² layers of each of the file's grids, as Π_n or Σ matrices. A Latin square or a jigsaw has no
/// boxes, so for `pi` each layer is one line, the digit's column in every row, and for `sigma` the matrix of
/// that.
void decompose_file(const std::filesystem::path& path, Object as, const Output& output,
                    const ReadOptions& known = {}, const RunOptions& options = {});

/// Makes one grid from each group of n² matrices in the file, which may be Π_n or Σ.
void compose_file(const std::filesystem::path& path, const Output& output, const RunOptions& options = {});

}  // namespace sudokugen
