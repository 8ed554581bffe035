#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/support/buffer.hpp"
#include "storage/io/input.hpp"

namespace sudokugen::detail {

/// A source whose bytes are made a piece at a time, when they are asked for.
class PiecewiseSource : public Source {
public:
    std::size_t read(std::span<std::uint8_t> into) final {
        if (given_ == piece_.size()) {
            piece_.clear();
            given_ = 0;
            make_piece();
        }
        const std::size_t count = std::min(into.size(), piece_.size() - given_);
        std::copy_n(piece_.data() + given_, count, into.data());
        given_ += count;
        return count;
    }

protected:
    Buffer& piece() { return piece_; }

private:
    /// Appends to `piece()`: nothing, only at the end.
    virtual void make_piece() = 0;

    Buffer piece_;
    std::size_t given_ = 0;
};

}  // namespace sudokugen::detail
