#pragma once

#include <cstdint>
#include <vector>

#include "base/random/stream.hpp"
#include "core/methods/exact/signatures/partitions.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail::signatures {

/// The four steps of docs/exact.md, with nothing to make them quick. It is the oracle for the tuned
/// code, and can serve boxes up to 2x4 and 3x3.
class PlainSampler {
public:
    /// For each box of a band: each digit's column.
    using Signature = std::vector<std::vector<unsigned>>;
    /// A signature for each band.
    using Try = std::vector<Signature>;

    /// The shape must be no higher than wide. Only the power c gives uniform grids.
    PlainSampler(Shape shape, unsigned power);

    /// Steps 1 and 2.
    Try draw_try(Stream& stream) const;
    /// Step 3.
    bool accepts(const Try& bands, Stream& stream) const;
    /// Step 4.
    Grid fill(Try bands, Stream& stream) const;

    Grid sample(Stream& stream) const;

private:
    /// For each digit: its row in each box.
    using Filling = std::vector<ByDigit>;

    std::vector<Filling> fillings_of(const Signature& signature) const;
    void complete_stack(Try& bands, unsigned stack, Stream& stream) const;

    Shape shape_;
    unsigned rows_;
    unsigned columns_;
    std::vector<ByDigit> row_orders_;
    std::vector<Signature> first_bands_;
    std::vector<std::uint64_t> weight_ends_;
};

}  // namespace sudokugen::detail::signatures
