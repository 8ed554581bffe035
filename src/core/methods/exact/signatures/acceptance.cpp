#include "core/methods/exact/signatures/acceptance.hpp"

#include <algorithm>

namespace sudokugen::detail::signatures {

Prospects::Prospects(Box box) : bands_(box.columns) {
    std::vector<std::uint32_t> fillings;
    if (box.rows == 2) find_limit(0, fillings);
}

/// The least coarse draw that is rejected whatever follows these bands.
std::uint16_t Prospects::find_limit(std::size_t list, std::vector<std::uint32_t>& fillings) {
    std::uint16_t limit = 0;
    if (fillings.size() == bands_) {
        const Odds odds(fillings);
        limit = static_cast<std::uint16_t>(divide_up(kCoarse * odds.favourable, odds.all));
    } else {
        for (unsigned cycles = 0; cycles < bands_; ++cycles) {
            fillings.push_back(1U << cycles);
            limit = std::max(limit, find_limit(extend(list, fillings.back()), fillings));
            fillings.pop_back();
        }
    }
    if (limits_.size() <= list) limits_.resize(list + 1);
    return limits_[list] = limit;
}

}  // namespace sudokugen::detail::signatures
