// A solution shows what a blank is: a field is its puzzle if each cell there is the solution's digit or one
// and the same other token. So -100 or a white square can be a blank, though no notation knows them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "storage/import/layout/place.hpp"

namespace sudokugen::detail {

struct OddBlank {
    std::size_t field;
    std::string token;
    char usual;  ///< The blank that the notation knows.

    /// Makes the field a copy that has the usual blank for the token.
    void respell(TextRecord& record) const;
};

/// If the options name a blank that no notation knows, makes the input and the options have a usual one.
void respell_given_blank(Input& input, ReadOptions& options);

/// Looks beside the solutions at this place, in the first few records that have one.
std::vector<OddBlank> find_odd_blanks(std::span<const TextRecord> records, const Place& solutions);

}  // namespace sudokugen::detail
