#include "layers_oracle.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace oracle {

double count_trades(const std::vector<Cells>& houses, const Cells& grid) {
    const std::size_t side = houses[0].size();
    std::vector<Cells> cell_of(houses.size(), Cells(side + 1));
    for (std::size_t house = 0; house < houses.size(); ++house) {
        for (const unsigned cell : houses[house]) cell_of[house][grid[cell]] = cell;
    }
    std::size_t trades = 0;
    Cells linked(side * side);
    const auto root_of = [&](unsigned cell) {
        while (linked[cell] != cell) cell = linked[cell];
        return cell;
    };
    for (unsigned a = 1; a <= side; ++a) {
        for (unsigned b = 1; b < a; ++b) {
            std::iota(linked.begin(), linked.end(), 0);
            trades += 2 * side;
            for (const Cells& its : cell_of) {
                trades -= root_of(its[a]) != root_of(its[b]) ? 1 : 0;
                linked[root_of(its[a])] = root_of(its[b]);
            }
        }
    }
    return static_cast<double>(trades);
}

WeightedLayers::WeightedLayers(const std::vector<Cells>& houses)
    : side_(static_cast<unsigned>(houses[0].size())) {
    std::vector<Layer> as_sets(houses.size());
    for (std::size_t house = 0; house < houses.size(); ++house) {
        for (const unsigned cell : houses[house]) as_sets[house].set(cell);
    }
    add_layers({}, 0, as_sets);
}

void WeightedLayers::add_layers(const Layer& begun, unsigned row, const std::vector<Layer>& houses) {
    if (row == side_) {
        if (std::ranges::all_of(houses, [&](const Layer& house) { return (house & begun).any(); }))
            layers_.push_back(begun);
        return;
    }
    for (unsigned cell = row * side_; cell < (row + 1) * side_; ++cell) {
        if (std::ranges::none_of(houses,
                                 [&](const Layer& house) { return house[cell] && (house & begun).any(); }))
            add_layers(Layer(begun).set(cell), row + 1, houses);
    }
}

WeightedLayers::Draw WeightedLayers::draw(std::mt19937_64& random) const {
    Draw drawn{1, Cells(std::size_t{side_} * side_)};
    std::vector<Layer> fitting = layers_;
    for (unsigned digit = 0; digit < side_; ++digit) {
        // They are listed in the order of their cells in the first row.
        const std::size_t choices =
            std::ranges::partition_point(fitting, [&](const Layer& one) { return one[digit]; }) -
            fitting.begin();
        drawn.weight *= static_cast<double>(choices);
        if (choices == 0) break;
        const Layer taken = fitting[random() % choices];
        for (std::size_t cell = 0; cell < drawn.grid.size(); ++cell)
            drawn.grid[cell] += taken[cell] ? digit + 1 : 0;
        std::erase_if(fitting, [&](const Layer& one) { return (one & taken).any(); });
    }
    return drawn;
}

}  // namespace oracle
