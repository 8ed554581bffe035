// The ways of digging. Each is a Dig.
#pragma once

#include <span>

#include "core/puzzles/rounds.hpp"

namespace sudokugen::detail {

/// For a request that any result of its test meets: one with no grade, or for `easy`.
Grades dig_by_test(const Order& order, std::span<Attempt> attempts, const Report& report);

/// Digs by the grade's rules, and then sees whether simpler ones solve the puzzle too.
Grades dig_by_rules(const Order& order, std::span<Attempt> attempts, const Report& report);

/// Gives what `dig_by_rules` does, but first digs by search. If the slow rules solve the puzzle that a search
/// leaves, they would have left the same one.
Grades dig_by_search_first(const Order& order, std::span<Attempt> attempts, const Report& report);

/// Digs minimal puzzles, and grades them.
Grades dig_and_grade(const Order& order, std::span<Attempt> attempts, const Report& report);

}  // namespace sudokugen::detail
