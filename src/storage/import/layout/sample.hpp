#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "storage/import/containers/container.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Bounds the work of guessing. It counts the bytes that are weighed, so a file's fate does not depend on the
/// machine.
class GuessingBudget {
public:
    /// A larger sample, as of a huge grid, may be weighed some more times.
    void allow_for(std::size_t sample) { allowed_ += kWeighingsOfAnySample * sample; }
    /// False if it is spent.
    bool spend(std::size_t bytes) { return (spent_ += bytes) <= allowed_; }
    bool is_spent() const { return spent_ > allowed_; }

private:
    static constexpr std::size_t kWeighingsOfAnySample = 24;

    std::size_t allowed_ = 128 << 20;
    std::size_t spent_ = 0;
};

/// The start of a file.
struct Sample {
    std::string_view text;
    bool is_whole;
    GuessingBudget* budget = nullptr;  ///< Null for no limit.
};

/// A sample as one container sees it.
struct SplitSample {
    SplitSample(Sample its_sample, Container its_container);

    Sample sample;
    Container container;
    std::vector<Item> items{};
    std::string_view text{};  ///< The sample, up to the end of its last whole record.
    std::vector<TextRecord> records{};
    Variant variant = Variant::classic;  ///< The rules by which its grids are weighed.
};

}  // namespace sudokugen::detail
