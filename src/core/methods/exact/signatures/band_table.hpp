// A band's signature is a partition for each of its r boxes. Signatures that differ only by the names of the
// digits, or by the order of a box's columns, are of one kind, and have as many fillings. To find a
// signature's kind, name the digits so that the first box has partition 0, and take a step for each other
// box:
//
//     steps    [ by the second box | by the third, for each of the up to 12 kinds of the first two … ]
//     a step   a renaming that turns the boxes so far into their kind's, and where to go next
//
// The last step leads to the kind.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/methods/exact/signatures/partitions.hpp"

namespace sudokugen::detail::signatures {

class BandTable {
public:
    struct alignas(16) Step {
        std::array<std::uint8_t, kMostDigits> renaming;  ///< For each digit of the kind, the one that we had.
        std::uint32_t next;                              ///< The first step for the next box, or the kind.
    };

    struct Kind {
        /// For each box: each digit's seat, where seats 0 to r − 1 are in column 0, and so on.
        std::array<ByDigit, kMostRows> seats;
        std::uint32_t first_filling;
        /// B / r!, since the fillings that differ only by the order of the rows are stored once.
        std::uint32_t fillings;
    };

    /// `draw` takes each signature in proportion to B to this power.
    BandTable(Box box, unsigned power);

    const Partitions& partitions() const { return partitions_; }
    const Step& step(std::size_t at) const { return steps_[at]; }
    /// Those of the kind that a last step leads to. They stay in the cache, where the steps would not.
    std::uint32_t fillings_after(std::size_t at) const { return fillings_after_[at]; }
    const Kind& kind(std::size_t number) const { return kinds_[number]; }
    /// For each digit, four bits: the number of the permutation that gives its row in each box. Digits 0 to 7
    /// have the low bits of the bytes, and the others the high ones. Eight more bytes may be read.
    const std::uint64_t& filling(std::size_t number) const { return fillings_[number]; }

    /// The sum of (B / r!) to the power, over the partitions of all boxes but the first.
    std::uint64_t total_weight() const { return weight_ends_.back(); }
    /// For a number below that.
    const Kind& draw(std::uint64_t number) const {
        const std::uint64_t* first = weight_ends_.data();
        for (std::size_t size = weight_ends_.size(); size > 1; size -= size / 2)
            first += first[size / 2 - 1] <= number ? size / 2 : 0;
        return kinds_[first - weight_ends_.data()];
    }

private:
    using Signature = std::array<ByDigit, kMostRows>;

    std::uint32_t add_steps(Signature signature, unsigned box, std::uint64_t ways,
                            std::span<const ByDigit> renamings);
    std::uint32_t add_kind(const Signature& signature, std::uint64_t ways);
    ByDigit order_of_digits(const Signature& signature) const;
    void add_fillings(const Signature& signature);

    /// A filling of the first few digits.
    struct Partial {
        std::uint64_t cells;  ///< A bit for each cell of the band that is taken.
        std::uint64_t filling;
    };

    Box box_;
    unsigned power_;
    Partitions partitions_;
    std::vector<ByDigit> row_orders_;
    std::vector<Step> steps_;
    std::vector<std::uint16_t> fillings_after_;
    std::vector<Kind> kinds_;
    std::vector<std::uint64_t> fillings_;
    std::vector<std::uint64_t> weight_ends_;
    std::array<std::vector<Partial>, 2> partials_;
};

}  // namespace sudokugen::detail::signatures
