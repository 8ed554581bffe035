#include "core/solver/board/clause_learning.hpp"

#include <algorithm>
#include <array>
#include <cadical.hpp>
#include <climits>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/support/memory_claim.hpp"

// CaDiCaL takes options from the environment, which change the solution that it finds, and it can be told
// there to print a trace. So the linker sends our calls of getenv, and CaDiCaL's, through this filter.
// Apple's linker cannot do that.
#ifndef __APPLE__
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's names.
extern "C" char* __real_getenv(const char* name);
extern "C" [[gnu::visibility("hidden")]] char* __wrap_getenv(const char* name) {
    return std::string_view(name).starts_with("CADICAL") ? nullptr : __real_getenv(name);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
#endif

namespace sudokugen::detail {
namespace {

/// Up to so many candidates of a choice exclude each other in pairs.
constexpr std::size_t kLargestGroup = 16;
/// Measured, with what CaDiCaL needs while it solves.
constexpr std::uint64_t kBytesPerClause = 160;

}  // namespace

std::uint64_t count_clauses(const Board& board) {
    std::uint64_t clauses = 0;
    board.for_each_choice([&](Choice choice) {
        const std::uint64_t count = board.count(choice);
        clauses += std::min<std::uint64_t>(count, kLargestGroup) * count / 2;
    });
    return clauses;
}

/// A variable for each candidate of an open cell, and "exactly one" for each choice. Three of the four kinds
/// would do without "at least one", but with it unit propagation finds the hidden singles.
class ClauseLearning::Formula {
public:
    Formula(const Board& board, const Watch& watch)
        : board_(board), side_(board.shape().side()), stopper_(watch) {
        claim_.emplace(count_clauses(board) * kBytesPerClause, "clause learning on so open a puzzle", watch);
    }

    void release_claim() { claim_.reset(); }

    void build(const Watch& watch) {
        board_.for_each_choice([&](Choice choice) {
            if (choice.kind != Choice::cell) return;
            first_in_cell_.push_back(candidates_.size());
            if (board_.count(choice) > 1)
                board_.for_each_candidate(choice, [&](Candidate one) { candidates_.push_back(one); });
        });
        first_in_cell_.push_back(candidates_.size());
        variables_ = static_cast<int>(candidates_.size());
        solver_.set("quiet", 1);
        // With this on, version 3 aborts at a variable that was not declared. Those that lack it ignore this.
        solver_.set("factor", 0);
        // Nearly every candidate is false.
        solver_.set("phase", 0);
        solver_.connect_terminator(&stopper_);

        std::vector<int> literals;
        board_.for_each_choice([&](Choice choice) {
            if (board_.count(choice) < 2) return;
            watch.check();
            literals.clear();
            board_.for_each_candidate(choice, [&](Candidate one) { literals.push_back(variable_of(one)); });
            add_clause(literals);
            add_at_most_one(literals);
        });
    }

    Outcome find_next(Grid& solution, std::optional<std::uint64_t> conflicts) {
        constexpr int kSatisfiable = 10;
        constexpr int kUnsatisfiable = 20;
        if (conflicts)
            solver_.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(*conflicts, INT_MAX)));
        const int status = solver_.solve();
        stopper_.rethrow();
        if (status != kSatisfiable) return status == kUnsatisfiable ? Outcome::no_more : Outcome::undecided;
        board_.write(solution.bytes().data());
        std::vector<int> ruled_out;
        for (const Candidate& one : candidates_) {
            if (solver_.val(variable_of(one)) < 0) continue;
            solution.set(one.row, one.column, one.digit + 1U);
            ruled_out.push_back(-variable_of(one));
        }
        add_clause(ruled_out);
        return Outcome::found;
    }

private:
    /// CaDiCaL is not written for exceptions, so it is asked to return, and the run's is thrown after that.
    class Stopper : public CaDiCaL::Terminator {
    public:
        explicit Stopper(const Watch& watch) : watch_(watch) {}

        bool terminate() override {
            try {
                watch_.check();
            } catch (...) {
                reason_ = std::current_exception();
            }
            return reason_ != nullptr;
        }

        void rethrow() const {
            if (reason_) std::rethrow_exception(reason_);
        }

    private:
        const Watch& watch_;
        std::exception_ptr reason_;
    };

    int variable_of(Candidate candidate) const {
        const std::size_t cell = candidate.row * side_ + candidate.column;
        const Candidate* const found = std::partition_point(
            candidates_.data() + first_in_cell_[cell], candidates_.data() + first_in_cell_[cell + 1],
            [&](Candidate one) { return one.digit < candidate.digit; });
        return static_cast<int>(found - candidates_.data()) + 1;
    }

    void add_clause(std::span<const int> literals) {
        for (const int literal : literals) solver_.add(literal);
        solver_.add(0);
    }

    /// In pairs. A long choice goes in groups, each linked to the next by a variable for "one so far".
    void add_at_most_one(std::vector<int>& literals) {
        while (!literals.empty()) {
            const bool goes_on = literals.size() > kLargestGroup;
            const std::size_t first = goes_on ? literals.size() - kLargestGroup / 2 : 0;
            if (goes_on) literals.push_back(-++variables_);
            for (std::size_t a = first; a < literals.size(); ++a) {
                for (std::size_t b = first; b < a; ++b) add_clause(std::array{-literals[a], -literals[b]});
            }
            literals.resize(first);
            if (goes_on) literals.push_back(variables_);
        }
    }

    const Board& board_;
    std::size_t side_;
    std::vector<Candidate> candidates_;
    std::vector<std::size_t> first_in_cell_;
    int variables_ = 0;
    Stopper stopper_;
    std::optional<MemoryClaim> claim_;
    CaDiCaL::Solver solver_;
};

/// Before version 2.1.2, destroying a CaDiCaL that has run out of memory corrupts the heap. So it is
/// abandoned.
template <class Work>
auto ClauseLearning::guarded(Work work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        formula_.release()->release_claim();
        throw;
    }
}

ClauseLearning::ClauseLearning(const Board& board, const Watch& watch)
    : formula_(std::make_unique<Formula>(board, watch)) {
    guarded([&] { formula_->build(watch); });
}

ClauseLearning::~ClauseLearning() = default;

ClauseLearning::Outcome ClauseLearning::find_next(Grid& solution, std::optional<std::uint64_t> conflicts) {
    return guarded([&] { return formula_->find_next(solution, conflicts); });
}

}  // namespace sudokugen::detail
