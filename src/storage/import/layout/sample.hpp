#pragma once

#include <string_view>
#include <vector>

#include "storage/import/containers/container.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// The start of a file.
struct Sample {
    std::string_view text;
    bool is_whole;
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
