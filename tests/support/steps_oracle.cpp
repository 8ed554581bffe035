#include "steps_oracle.hpp"

#include <simdjson.h>

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string_view>

namespace oracle {
namespace {

using Json = simdjson::dom::element;

const std::vector<std::string> kRuleNames = {"hidden-single", "naked-single", "locked-candidates",
                                             "naked-pair",    "hidden-pair",  "naked-triple",
                                             "hidden-triple", "trial",        "guess"};
const std::vector<std::string> kGradeOfRule = {"easy", "medium", "hard",   "hard",   "hard",
                                               "hard", "hard",   "expert", "extreme"};

const std::vector<std::string> kPatternNames = {"x-wing", "skyscraper", "kite", "xy-wing", "xyz-wing"};

std::size_t level_of(const std::string& rule) {
    return static_cast<std::size_t>(std::ranges::find(kRuleNames, rule) - kRuleNames.begin());
}

std::vector<Json> items_of(Json list) {
    std::vector<Json> items;
    for (const Json item : simdjson::dom::array(list)) items.push_back(item);
    return items;
}

std::vector<int> numbers_of(Json list) {
    std::vector<int> numbers;
    for (const Json item : items_of(list)) numbers.push_back(static_cast<int>(std::int64_t(item)));
    return numbers;
}

Mark mark_of(Json list) {
    const std::vector<int> numbers = numbers_of(list);
    return {numbers.at(0), numbers.at(1), numbers.at(2)};
}

ClaimedStep parse_step(Json object) {
    ClaimedStep step;
    for (const simdjson::dom::key_value_pair field : simdjson::dom::object(object)) {
        const Json value = field.value;
        if (field.key == "rule") {
            step.rule = std::string_view(value);
        } else if (field.key == "place") {
            step.place = mark_of(value);
        } else if (field.key == "remove") {
            for (const Json mark : items_of(value)) step.remove.push_back(mark_of(mark));
        } else if (field.key == "house") {
            step.house =
                HouseName(std::string_view(value["kind"]), static_cast<int>(std::int64_t(value["number"])));
        } else if (field.key == "cells") {
            for (const Json cell : items_of(value))
                step.cells.emplace(numbers_of(cell).at(0), numbers_of(cell).at(1));
        } else if (field.key == "digits") {
            for (const int digit : numbers_of(value)) step.digits.insert(digit);
        } else if (field.key == "singles") {
            for (const Json single : items_of(value)) step.singles.push_back(parse_step(single));
        } else if (field.key == "pattern") {
            step.pattern = std::string_view(value["name"]);
            for (const Json cell : items_of(value["cells"]))
                step.chain.emplace_back(numbers_of(cell).at(0), numbers_of(cell).at(1));
        } else {
            throw std::runtime_error("a step has an unknown key");
        }
    }
    return step;
}

void insist(bool holds, const char* otherwise) {
    if (!holds) throw std::logic_error(otherwise);
}

/// Calls `visit` with each choice of `size` of the items.
template <class Item>
void for_each_subset(const std::vector<Item>& items, std::size_t size,
                     const std::function<void(const std::set<Item>&)>& visit, std::size_t from = 0,
                     const std::set<Item>& chosen = {}) {
    if (chosen.size() == size) return visit(chosen);
    for (std::size_t i = from; i < items.size(); ++i) {
        std::set<Item> more = chosen;
        more.insert(items[i]);
        for_each_subset(items, size, visit, i + 1, more);
    }
}

using Houses = std::map<HouseName, std::vector<Spot>>;

/// A sheet with pencil marks. A filled cell has none.
class Worksheet {
public:
    Worksheet(const Houses& houses, int side)
        : houses_(houses),
          side_(side),
          digits_(static_cast<std::size_t>(side_) * side_),
          marks_(digits_.size()) {
        std::vector<std::vector<std::size_t>> peers(digits_.size());
        for (const auto& [name, house] : houses) {
            for (const Spot& spot : house) {
                for (const Spot& other : house) peers[at(spot)].push_back(at(other));
            }
        }
        peers_ = std::make_shared<std::vector<std::vector<std::size_t>>>(std::move(peers));
        for (int digit = 1; digit <= side_; ++digit) {
            for (Digits& marks : marks_) marks.set(digit);
        }
    }

    void fill(Mark mark) {
        const auto [row, column, digit] = mark;
        insist(has(mark), "it places a digit that is no candidate");
        for (const std::size_t peer : (*peers_)[at({row, column})]) marks_[peer].reset(digit);
        marks_[at({row, column})].reset();
        digits_[at({row, column})] = digit;
    }

    bool is_full() const { return std::ranges::count(digits_, 0) == 0; }

    void take(const ClaimedStep& step) {
        const std::size_t level = level_of(step.rule);
        insist(level < kRuleNames.size(), "its rule is unknown");
        for (std::size_t simpler = 0; simpler < level; ++simpler)
            insist(!applies(kRuleNames[simpler]), "a simpler rule applies");
        insist(step.place.has_value() == step.remove.empty(), "it must either place or remove");
        const auto is_nearly_full = [&](const std::vector<Spot>& house) {
            return std::ranges::count_if(house, [&](Spot spot) { return digits_[at(spot)] == 0; }) == 1;
        };
        if (std::ranges::any_of(houses_, [&](const auto& entry) { return is_nearly_full(entry.second); }))
            insist(is_nearly_full(house_of(step)), "a house's last blank should come first");
        if (step.rule.ends_with("single")) return take_single(step);
        if (step.rule == "guess") return take_guess(step);
        const std::set<Mark> removed(step.remove.begin(), step.remove.end());
        insist(!removed.empty() && removed.size() == step.remove.size(),
               "it removes nothing, or something twice");
        if (step.rule == "trial") {
            check_trial(step);
            check_choice_of_trial(step);
        } else {
            insist(removed == excluded_by(step), "it removes other candidates than its rule does");
        }
        for (const auto& [row, column, digit] : removed) marks_[at({row, column})].reset(digit);
    }

private:
    using Digits = std::bitset<128>;

    std::size_t at(Spot spot) const {
        insist(spot.first >= 0 && spot.first < side_ && spot.second >= 0 && spot.second < side_,
               "a cell is outside the grid");
        return static_cast<std::size_t>(spot.first) * side_ + spot.second;
    }
    bool has(Mark mark) const { return marks_[at({mark[0], mark[1]})].test(mark[2]); }

    const std::vector<Spot>& house_of(const ClaimedStep& step) const {
        insist(step.house && houses_.contains(*step.house), "it names no house");
        return houses_.at(step.house.value_or(HouseName()));
    }

    std::set<Spot> places_of(const std::set<int>& digits, const std::vector<Spot>& house) const {
        std::set<Spot> places;
        for (const Spot& spot : house) {
            if (std::ranges::any_of(digits, [&](int digit) { return marks_[at(spot)].test(digit); }))
                places.insert(spot);
        }
        return places;
    }

    std::set<int> digits_in(const std::set<Spot>& cells) const {
        std::set<int> digits;
        for (const Spot& spot : cells) {
            for (int digit = 1; digit <= side_; ++digit) {
                if (marks_[at(spot)].test(digit)) digits.insert(digit);
            }
        }
        return digits;
    }

    /// The marks in a house that are of the digits and not in the cells, or else the other way round.
    std::set<Mark> marks_outside(const std::vector<Spot>& house, const std::set<Spot>& cells,
                                 const std::set<int>& digits, bool is_in_cells) const {
        std::set<Mark> marks;
        for (const Spot& spot : house) {
            if (cells.contains(spot) != is_in_cells) continue;
            for (const int digit : digits_in({spot})) {
                if (digits.contains(digit) != is_in_cells) marks.insert({spot.first, spot.second, digit});
            }
        }
        return marks;
    }

    /// What goes from any house that has all these cells.
    std::set<Mark> locked_out(const std::set<Spot>& cells, int digit) const {
        std::set<Mark> marks;
        for (const auto& [name, house] : houses_) {
            if (!cells.empty() && std::ranges::includes(house, cells))
                marks.merge(marks_outside(house, cells, {digit}, false));
        }
        return marks;
    }

    std::set<Mark> excluded_by(const ClaimedStep& step) const {
        const std::vector<Spot>& house = house_of(step);
        insist(std::ranges::includes(house, step.cells), "a cell is not in its house");
        if (step.rule == "locked-candidates") {
            insist(step.digits.size() == 1 && places_of(step.digits, house) == step.cells,
                   "the digit has other places");
            // Where the cells lie in two further houses, the step may take either.
            std::set<Mark> removed(step.remove.begin(), step.remove.end());
            for (const auto& [name, other] : houses_) {
                if (std::ranges::includes(other, step.cells) &&
                    marks_outside(other, step.cells, step.digits, false) == removed)
                    return removed;
            }
            return {};
        }
        const std::size_t size = step.rule.ends_with("pair") ? 2 : 3;
        insist(step.cells.size() == size && step.digits.size() == size,
               "it has too few or too many cells or digits");
        insist(places_of(step.digits, {step.cells.begin(), step.cells.end()}) == step.cells,
               "a cell has none of the digits");
        insist(std::ranges::includes(digits_in(step.cells), step.digits), "a digit is in none of the cells");
        const bool is_hidden = step.rule.starts_with("hidden");
        insist(marks_outside(house, step.cells, step.digits, !is_hidden).empty(),
               "the cells and digits are not tied to each other");
        return marks_outside(house, step.cells, step.digits, is_hidden);
    }

    void take_single(const ClaimedStep& step) {
        insist(step.place.has_value(), "a single must place a digit");
        const Mark mark = step.place.value_or(Mark());
        const Spot spot(mark[0], mark[1]);
        if (step.rule == "hidden-single") {
            insist(places_of({mark[2]}, house_of(step)) == std::set{spot}, "the digit has other places");
        } else {
            insist(step.rule == "naked-single" && marks_[at(spot)].count() == 1,
                   "the cell has other candidates");
        }
        fill(mark);
    }

    /// A wrong guess shows later, since the puzzle has one solution.
    void take_guess(const ClaimedStep& step) {
        const Mark mark = step.place.value_or(Mark());
        const std::size_t candidates = marks_[at({mark[0], mark[1]})].count();
        insist(std::ranges::none_of(
                   marks_, [&](const Digits& other) { return other.any() && other.count() < candidates; }),
               "another cell has fewer candidates");
        fill(mark);
    }

    void check_trial(const ClaimedStep& step) const {
        insist(step.remove.size() == 1, "a trial removes one candidate");
        Worksheet tried = *this;
        tried.fill(step.remove[0]);
        for (const ClaimedStep& single : step.singles) tried.take_single(single);
        if (!step.house) {
            insist(step.cells.size() == 1, "it names no contradiction");
            const std::size_t cell = at(*step.cells.begin());
            return insist(tried.digits_[cell] == 0 && tried.marks_[cell].none(),
                          "the cell still has a digit");
        }
        insist(step.digits.size() == 1, "it names no digit");
        for (const Spot& spot : house_of(step))
            insist(tried.digits_[at(spot)] != *step.digits.begin() &&
                       !tried.marks_[at(spot)].test(*step.digits.begin()),
                   "the digit still has a place");
    }

    bool sees(Spot one, Spot other) const {
        return one != other && std::ranges::count((*peers_)[at(one)], at(other)) > 0;
    }

    /// The row or the column in which the digit fits in just these two cells.
    std::string line_tying(Spot one, Spot other, int digit) const {
        for (const HouseName& line : {HouseName("row", one.first), HouseName("column", one.second)}) {
            if (one != other && places_of({digit}, houses_.at(line)) == std::set{one, other})
                return line.first;
        }
        return "";
    }

    /// The name of the pattern by which these cells rule the mark out, or nothing.
    std::string name_of(const std::vector<Spot>& chain, Mark mark) const {
        const Spot tried(mark[0], mark[1]);
        const int digit = mark[2];
        std::set<Spot> all(chain.begin(), chain.end());
        if (!all.insert(tried).second || all.size() != chain.size() + 1 || chain.size() < 3 ||
            chain.size() > 4)
            return "";
        if (!has(mark) || !sees(tried, chain.front()) || !sees(tried, chain.back())) return "";
        if (chain.size() == 3) {
            const std::set<int> one = digits_in({chain[0]});
            const std::set<int> other = digits_in({chain[2]});
            std::set<int> both = digits_in({chain[0], chain[2]});
            if (one.size() != 2 || other.size() != 2 || both.size() != 3 || !one.contains(digit) ||
                !other.contains(digit) || !sees(chain[1], chain[0]) || !sees(chain[1], chain[2]))
                return "";
            if (digits_in({chain[1]}) == both) return sees(tried, chain[1]) ? "xyz-wing" : "";
            both.erase(digit);
            return digits_in({chain[1]}) == both ? "xy-wing" : "";
        }
        const std::string line = line_tying(chain[0], chain[1], digit);
        const std::string other_line = line_tying(chain[2], chain[3], digit);
        if (line.empty() || other_line.empty()) return "";
        if (line != other_line) {
            const auto ties_the_middle = [&](const auto& entry) {
                return (entry.first.first == "box" || entry.first.first == "region") &&
                       std::ranges::includes(entry.second, std::set{chain[1], chain[2]});
            };
            return std::ranges::any_of(houses_, ties_the_middle) ? "kite" : "";
        }
        const auto across = line == "row" ? &Spot::second : &Spot::first;
        if (chain[1].*across != chain[2].*across) return "";
        if (chain[0].*across != chain[3].*across) return "skyscraper";
        return tried.*across == chain[0].*across ? "x-wing" : "";
    }

    /// Those of all the patterns that rule the mark out.
    std::set<std::string> names_against(Mark mark) const {
        std::set<std::string> names;
        std::vector<std::pair<Spot, Spot>> links;
        std::vector<Spot> pairs;
        for (const auto& [name, house] : houses_) {
            const std::set<Spot> places = places_of({mark[2]}, house);
            for (const Spot& spot : places) {
                if (!sees(spot, {mark[0], mark[1]})) continue;
                if (places.size() == 2)
                    links.emplace_back(spot, spot == *places.begin() ? *places.rbegin() : *places.begin());
                if (name.first == "row" && marks_[at(spot)].count() == 2) pairs.push_back(spot);
            }
        }
        for (const auto& [near, far] : links) {
            for (const auto& other : links)
                names.insert(name_of({near, far, other.second, other.first}, mark));
        }
        for (std::size_t one = 0; one < pairs.size(); ++one) {
            for (std::size_t other = 0; other < one; ++other) {
                for (int pivot = 0; pivot < side_ * side_; ++pivot)
                    names.insert(name_of({pairs[one], {pivot / side_, pivot % side_}, pairs[other]}, mark));
            }
        }
        return names;
    }

    void check_choice_of_trial(const ClaimedStep& step) const {
        insist(step.pattern.empty() || step.pattern == name_of(step.chain, step.remove[0]),
               "its cells are not the pattern that it names");
        if (side_ > 9) return;
        const int depth = depth_of(step.remove[0]);
        const auto named = std::ranges::find(kPatternNames, step.pattern);
        for (int cell = 0; cell < side_ * side_; ++cell) {
            for (const int digit : digits_in({{cell / side_, cell % side_}})) {
                const Mark mark = {cell / side_, cell % side_, digit};
                const int its = depth_of(mark, depth);
                insist(its == 0 || its == depth, "another trial breaks sooner");
                if (its != 2) continue;
                const std::set<std::string> names = names_against(mark);
                insist(std::none_of(kPatternNames.begin(), named,
                                    [&](const std::string& name) { return names.contains(name); }),
                       "a simpler pattern is at hand");
            }
        }
    }

    struct Survey {
        std::vector<Mark> hidden;
        std::vector<Mark> naked;
        bool has_contradiction = false;
    };

    Survey survey() const {
        Survey found;
        const auto add = [&](Spot spot, const Digits& digits, std::vector<Mark>& singles) {
            for (int digit = 1; digits.any() && digit <= side_; ++digit) {
                if (digits.test(digit)) singles.push_back({spot.first, spot.second, digit});
            }
        };
        for (const auto& [name, house] : houses_) {
            Digits once;
            Digits twice;
            int filled = 0;
            for (const Spot& spot : house) {
                twice |= once & marks_[at(spot)];
                once |= marks_[at(spot)];
                filled += digits_[at(spot)] != 0 ? 1 : 0;
            }
            found.has_contradiction |= filled + static_cast<int>(once.count()) < side_;
            for (const Spot& spot : house) {
                const Digits& marks = marks_[at(spot)];
                add(spot, marks & ~twice, found.hidden);
                if (name.first != "row" || digits_[at(spot)] != 0) continue;
                if (marks.count() == 1) add(spot, marks, found.naked);
                found.has_contradiction |= marks.none();
            }
        }
        return found;
    }

    /// The round after which its trial has a contradiction, or 0.
    int depth_of(Mark mark, int most = 1000) const {
        Worksheet tried = *this;
        tried.fill(mark);
        for (int round = 1; round <= most; ++round) {
            Survey found = tried.survey();
            found.hidden.insert(found.hidden.end(), found.naked.begin(), found.naked.end());
            if (found.has_contradiction || found.hidden.empty()) return found.has_contradiction ? round : 0;
            for (const Mark single : found.hidden) {
                if (tried.has(single)) tried.fill(single);
            }
        }
        return 0;
    }

    bool has_subset(const std::vector<Spot>& house, std::size_t size, bool is_hidden) const {
        bool is_found = false;
        const auto consider = [&](const std::set<Spot>& cells, const std::set<int>& digits) {
            is_found |=
                cells.size() == digits.size() && !marks_outside(house, cells, digits, is_hidden).empty();
        };
        std::vector<Spot> few_digits;
        std::vector<int> few_places;
        for (int i = 0; i < side_; ++i) {
            if (const std::size_t count = marks_[at(house[i])].count(); count > 0 && count <= size)
                few_digits.push_back(house[i]);
            if (const std::size_t count = places_of({i + 1}, house).size(); count > 0 && count <= size)
                few_places.push_back(i + 1);
        }
        if (is_hidden) {
            for_each_subset<int>(few_places, size,
                                 [&](const auto& digits) { consider(places_of(digits, house), digits); });
        } else {
            for_each_subset<Spot>(few_digits, size,
                                  [&](const auto& cells) { consider(cells, digits_in(cells)); });
        }
        return is_found;
    }

    bool applies(const std::string& rule) const {
        if (rule == "hidden-single") return !survey().hidden.empty();
        if (rule == "naked-single") return !survey().naked.empty();
        return std::ranges::any_of(houses_, [&](const auto& entry) {
            const auto& [name, house] = entry;
            if (rule.starts_with("naked") || rule.starts_with("hidden"))
                return has_subset(house, rule.ends_with("pair") ? 2 : 3, rule.starts_with("hidden"));
            for (int digit = 1; digit <= side_; ++digit) {
                const std::set<Spot> places = places_of({digit}, house);
                const auto fails = [&](const Spot& spot) {
                    return depth_of({spot.first, spot.second, digit}) > 0;
                };
                if (rule == "trial" ? name.first == "row" && std::ranges::any_of(places, fails)
                                    : !locked_out(places, digit).empty())
                    return true;
            }
            return false;
        });
    }

    const Houses& houses_;
    std::shared_ptr<const std::vector<std::vector<std::size_t>>> peers_;
    int side_;
    std::vector<int> digits_;
    std::vector<Digits> marks_;
};

std::vector<Mark> clues_in(const Claim& claim) {
    std::vector<Mark> clues;
    const int side = static_cast<int>(claim.puzzle.size());
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            if (claim.puzzle[row].at(column) != 0) clues.push_back({row, column, claim.puzzle[row][column]});
        }
    }
    return clues;
}

}  // namespace

std::vector<Claim> parse_claims(const std::string& lines) {
    std::vector<Claim> claims;
    simdjson::dom::parser parser;
    std::istringstream input(lines);
    for (std::string line; std::getline(input, line);) {
        const Json record = parser.parse(line);
        Claim& claim = claims.emplace_back();
        for (const Json row : items_of(record["puzzle"])) claim.puzzle.push_back(numbers_of(row));
        if (!record["difficulty"].is_null()) claim.difficulty = std::string_view(record["difficulty"]);
        for (const Json step : items_of(record["steps"])) claim.steps.push_back(parse_step(step));
        if (record["variant"].error() == simdjson::SUCCESS)
            claim.variant = std::string_view(record["variant"]);
        if (record["regions"].error() != simdjson::SUCCESS) continue;
        for (const Json row : items_of(record["regions"])) claim.regions.push_back(numbers_of(row));
    }
    return claims;
}

std::string find_flaw(const Claim& claim, int box_rows, int box_columns) {
    Houses houses;
    for (int row = 0; row < box_rows * box_columns; ++row) {
        for (int column = 0; column < box_rows * box_columns; ++column) {
            const int box = row / box_rows * box_rows + column / box_columns;
            for (const HouseName& name :
                 {HouseName("row", row), HouseName("column", column), HouseName("box", box)}) {
                if (name.first != "box" || box_rows > 1 || box_columns == 1)
                    houses[name].emplace_back(row, column);
            }
            const auto add_if = [&](bool is_in, const char* kind, int number) {
                if (is_in) houses[{kind, number}].emplace_back(row, column);
            };
            const bool has_diagonals = claim.variant.ends_with("diagonal");
            const int step = box_rows + 1;
            add_if(has_diagonals && row == column, "diagonal", 0);
            add_if(has_diagonals && row + column + 1 == box_rows * box_columns, "diagonal", 1);
            add_if(claim.variant.starts_with("windows") && row % step != 0 && column % step != 0, "window",
                   row / step * (box_rows - 1) + column / step);
            if (!claim.regions.empty()) add_if(true, "region", claim.regions[row][column] - 1);
        }
    }
    Worksheet sheet(houses, box_rows * box_columns);
    std::size_t done = 0;
    try {
        std::size_t hardest = 0;
        for (const Mark clue : clues_in(claim)) sheet.fill(clue);
        for (; done < claim.steps.size(); ++done) {
            sheet.take(claim.steps[done]);
            hardest = std::max(hardest, level_of(claim.steps[done].rule));
        }
        insist(sheet.is_full(), "the steps end with blanks left");
        insist(claim.difficulty == kGradeOfRule[hardest], "the grade is not that of the hardest rule");
    } catch (const std::logic_error& flaw) {
        return "step " + std::to_string(done) + ": " + flaw.what();
    }
    return "";
}

std::vector<unsigned> order_of(const Claim& claim) {
    std::vector<unsigned> order;
    std::size_t hardest = 0;
    const auto add = [&](Mark mark) {
        order.insert(order.end(), mark.begin(), mark.end());
        order.push_back(static_cast<unsigned>(std::exchange(hardest, 0)));
    };
    for (const Mark clue : clues_in(claim)) add(clue);
    for (const ClaimedStep& step : claim.steps) {
        hardest = std::max(hardest, level_of(step.rule) + 1);
        if (step.place) add(*step.place);
    }
    return order;
}

}  // namespace oracle
