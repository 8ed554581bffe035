#include "rating_oracle.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace oracle {
namespace {

/// A bit for each digit, or for each place in a house.
using Pencil = std::uint32_t;
/// A cell, and some of its digits.
using Finds = std::vector<std::pair<unsigned, Pencil>>;

class PencilMarks {
public:
    PencilMarks(const std::vector<Cells>& houses, const std::vector<Cells>& peers, unsigned side)
        : houses_(&houses),
          peers_(&peers),
          side_(side),
          all_(~Pencil{0} >> (32 - side)),
          pencil_(peers.size(), all_),
          is_blank_(peers.size(), true) {}

    unsigned blanks() const { return static_cast<unsigned>(std::ranges::count(is_blank_, true)); }

    /// Two that clash leave each other's cell with nothing.
    void fill(const Finds& finds) {
        for (const auto& [cell, digit] : finds) {
            pencil_[cell] &= digit;
            is_blank_[cell] = false;
            for (const unsigned peer : (*peers_)[cell]) pencil_[peer] &= ~digit;
        }
    }

    void erase(const Finds& finds) {
        for (const auto& [cell, digits] : finds) pencil_[cell] &= ~digits;
    }

    Finds candidates() const {
        Finds all;
        for (unsigned cell = 0; cell < pencil_.size(); ++cell) {
            for (unsigned digit = 0; digit < side_; ++digit) add_if_there(all, cell, Pencil{1} << digit);
        }
        return all;
    }

    Finds hidden_singles(std::size_t first_house, std::size_t end) const {
        Finds finds;
        for (std::size_t i = first_house; i < end; ++i) {
            const Cells& house = (*houses_)[i];
            for (unsigned digit = 0; digit < side_; ++digit) {
                if (const Pencil at = places(house, digit); std::has_single_bit(at))
                    add_if_there(finds, house[std::countr_zero(at)], Pencil{1} << digit);
            }
        }
        return finds;
    }

    Finds naked_singles() const {
        Finds finds;
        for (unsigned cell = 0; cell < pencil_.size(); ++cell) {
            if (std::has_single_bit(pencil_[cell])) add_if_there(finds, cell, pencil_[cell]);
        }
        return finds;
    }

    Finds locked() const {
        Finds finds;
        for (const Cells& house : *houses_) {
            for (const Cells& other : *houses_) {
                Pencil outside = 0;
                for (const unsigned cell : house)
                    outside |= std::ranges::count(other, cell) > 0 ? 0 : pencil_[cell];
                for (const unsigned cell : other) {
                    if (std::ranges::count(house, cell) == 0) add_if_there(finds, cell, ~outside);
                }
            }
        }
        return finds;
    }

    Finds subsets(int size) const {
        Finds finds;
        for (const Cells& house : *houses_) {
            for_each_few(size, [&](Pencil chosen) {
                Pencil digits = 0;
                Pencil cells = 0;
                for (unsigned i = 0; i < side_; ++i) {
                    if ((chosen >> i & 1) == 0) continue;
                    digits |= pencil_[house[i]];
                    cells |= places(house, i);
                }
                for (unsigned i = 0; i < side_; ++i) {
                    if (std::popcount(digits) == size && (chosen >> i & 1) == 0)
                        add_if_there(finds, house[i], digits);
                    if (std::popcount(cells) == size && (cells >> i & 1) != 0)
                        add_if_there(finds, house[i], ~chosen);
                }
            });
        }
        return finds;
    }

    /// Makes rounds of all singles at once. If that ends in a contradiction, says how many it took.
    std::optional<unsigned> break_by_singles(unsigned most = UINT32_MAX) {
        for (unsigned rounds = 0;; ++rounds) {
            if (is_broken()) return rounds;
            Finds finds = hidden_singles(0, houses_->size());
            for (const auto& find : naked_singles()) finds.push_back(find);
            if (finds.empty() || rounds == most) return std::nullopt;
            fill(finds);
        }
    }

    PencilMarks with(std::pair<unsigned, Pencil> candidate) const {
        PencilMarks tried = *this;
        tried.fill({candidate});
        return tried;
    }

private:
    void add_if_there(Finds& finds, unsigned cell, Pencil digits) const {
        if (is_blank_[cell] && (pencil_[cell] & digits) != 0) finds.emplace_back(cell, digits);
    }

    Pencil places(const Cells& house, unsigned digit) const {
        Pencil found = 0;
        for (unsigned i = 0; i < side_; ++i) found |= (pencil_[house[i]] >> digit & 1) << i;
        return found;
    }

    bool is_broken() const {
        return std::ranges::count(pencil_, 0U) > 0 || std::ranges::any_of(*houses_, [&](const Cells& house) {
                   Pencil digits = 0;
                   for (const unsigned cell : house) digits |= pencil_[cell];
                   return digits != all_;
               });
    }

    template <class Visit>
    void for_each_few(int size, Visit visit, Pencil chosen = 0) const {
        if (std::popcount(chosen) == size) return visit(chosen);
        for (auto next = static_cast<unsigned>(std::bit_width(chosen)); next < side_; ++next)
            for_each_few(size, visit, chosen | Pencil{1} << next);
    }

    const std::vector<Cells>* houses_;
    const std::vector<Cells>* peers_;
    unsigned side_;
    Pencil all_;
    std::vector<Pencil> pencil_;
    std::vector<bool> is_blank_;
};

bool survives_all_trials(PencilMarks position) {
    if (position.break_by_singles()) return false;
    Finds failed = position.candidates();
    std::erase_if(failed,
                  [&](const auto& candidate) { return !position.with(candidate).break_by_singles(); });
    position.erase(failed);
    return !position.break_by_singles();
}

/// Those that break soonest, and after how many rounds of singles.
std::pair<Finds, unsigned> soonest_trials(const PencilMarks& position, const Finds& wrong) {
    Finds soonest;
    unsigned fewest = UINT32_MAX;
    for (const auto& candidate : wrong) {
        const std::optional<unsigned> rounds = position.with(candidate).break_by_singles(fewest);
        if (!rounds) continue;
        if (*rounds < fewest) soonest.clear();
        fewest = *rounds;
        soonest.push_back(candidate);
    }
    return {soonest, fewest};
}

}  // namespace

unsigned rating_of(sudokugen::Shape shape, const Cells& puzzle, const Cells& solution) {
    const unsigned side = shape.side();
    // The boxes or regions come first.
    std::vector<Cells> houses = houses_of(shape, puzzle, "bj");
    const std::size_t blocks = houses.size();
    for (const Cells& house : houses_of(shape, puzzle, "rcdw")) houses.push_back(house);
    std::vector<Cells> peers(shape.cells());
    for (const Cells& house : houses) {
        for (const unsigned cell : house) {
            for (const unsigned other : house) {
                if (other != cell && std::ranges::count(peers[cell], other) == 0)
                    peers[cell].push_back(other);
            }
        }
    }
    PencilMarks position(houses, peers, side);
    for (unsigned cell = 0; cell < shape.cells(); ++cell) {
        if (puzzle[cell] != 0) position.fill({{cell, Pencil{1} << (puzzle[cell] - 1)}});
    }

    double cost = 6.0 * position.blanks();
    while (const unsigned blanks = position.blanks()) {
        const auto takes = [&](const Finds& finds, unsigned weight, void (PencilMarks::*make)(const Finds&)) {
            (position.*make)(finds);
            cost += finds.empty() ? 0 : weight * blanks;
            return !finds.empty();
        };
        if (takes(position.hidden_singles(0, blocks), 1, &PencilMarks::fill) ||
            takes(position.hidden_singles(blocks, houses.size()), 3, &PencilMarks::fill) ||
            takes(position.naked_singles(), 12, &PencilMarks::fill) ||
            takes(position.locked(), 12, &PencilMarks::erase) ||
            takes(position.subsets(2), 12, &PencilMarks::erase) ||
            takes(position.subsets(3), 12, &PencilMarks::erase))
            continue;
        Finds wrong = position.candidates();
        std::erase_if(wrong,
                      [&](const auto& one) { return one.second == Pencil{1} << (solution[one.first] - 1); });
        const auto [soonest, rounds] = soonest_trials(position, wrong);
        if (takes(soonest, 8 * (rounds + 1), &PencilMarks::erase)) continue;
        const auto survives = [&](const auto& one) { return survives_all_trials(position.with(one)); };
        return 100 + (side > 9 ? 0 : static_cast<unsigned>(std::ranges::count_if(wrong, survives)));
    }
    return std::min(99U,
                    static_cast<unsigned>(10 * std::log2(1 + cost / static_cast<double>(shape.cells()))));
}

}  // namespace oracle
