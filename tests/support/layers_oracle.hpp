// The paper's Algorithm 4.1 for any houses, with weights that make up for its bias. For sides up to 11.
#pragma once

#include <bitset>
#include <random>
#include <vector>

#include "oracle.hpp"

namespace oracle {

/// Over all pairs of digits, the smallest sets of cells on which the two can trade places.
double count_trades(const std::vector<Cells>& houses, const Cells& grid);

class WeightedLayers {
public:
    struct Draw {
        /// The product of its numbers of choices, so that the mean is the number of grids over side!. 0 after
        /// a dead end.
        double weight;
        Cells grid;
    };

    explicit WeightedLayers(const std::vector<Cells>& houses);

    std::size_t count_layers() const { return layers_.size(); }
    /// Digit d takes cell d of the first row, with a uniform layer among those that fit.
    Draw draw(std::mt19937_64& random) const;

private:
    using Layer = std::bitset<128>;

    void add_layers(const Layer& begun, unsigned row, const std::vector<Layer>& houses);

    unsigned side_;
    std::vector<Layer> layers_;
};

}  // namespace oracle
