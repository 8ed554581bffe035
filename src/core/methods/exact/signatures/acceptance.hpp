// A try is accepted with probability c·∏B / ΣB^c: if a uniform integer below kCoarse·ΣB^c is below
// kCoarse·c·∏B. That integer is drawn as coarse·ΣB^c + fine. The coarse part comes first, before any B is
// known. So most tries that would be rejected can be dropped after a band or two, which changes no try's
// fate.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/methods/exact/signatures/partitions.hpp"

namespace sudokugen::detail::signatures {

inline constexpr std::uint64_t kCoarse = 4096;

struct Odds {
    std::uint64_t favourable;  ///< c·∏B
    std::uint64_t all;         ///< ΣB^c

    /// From each band's B, or from the same multiple of each.
    explicit Odds(std::span<const std::uint32_t> fillings) : favourable(fillings.size()), all(0) {
        for (const std::uint32_t of_band : fillings) {
            favourable *= of_band;
            std::uint64_t power = 1;
            for (std::size_t i = 0; i < fillings.size(); ++i) power *= of_band;
            all += power;
        }
    }

    bool accept(std::uint64_t coarse, std::uint64_t fine) const {
        return coarse * all + fine < kCoarse * favourable;
    }
};

/// For boxes with two rows, where B / 2 is one of c powers of 2: what the first bands leave to hope for.
class Prospects {
public:
    explicit Prospects(Box box);

    /// The number of a list of bands, from that of the list before its last. The empty list has 0.
    std::size_t extend(std::size_t list, std::uint32_t fillings) const {
        return list * bands_ + static_cast<std::size_t>(std::bit_width(fillings));
    }
    /// Whether any further bands could get the try accepted.
    bool has_hope(std::size_t list, std::uint64_t coarse) const { return coarse < limits_[list]; }

private:
    std::uint16_t find_limit(std::size_t list, std::vector<std::uint32_t>& fillings);

    std::size_t bands_;
    std::vector<std::uint16_t> limits_;
};

}  // namespace sudokugen::detail::signatures
