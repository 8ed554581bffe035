// The library inside a program that forks, polls, has little memory or has its own environment.
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <thread>

#include "base/support/memory_claim.hpp"
#include "base/support/resources.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

/// The wait status of a child that runs `work`: 0 if that returns true.
int status_of_child(const std::function<bool()>& work) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(work() ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

}  // namespace

TEST_CASE("a child that is forked inside a call makes the same grids", "[support]") {
    const Recipe recipe{Shape(2), 1};
    const auto expected = oracle::grids_of(recipe, {0, 20'000}, 1);
    const auto works = [&] {
        return oracle::grids_of(recipe, {0, 20'000}, 3) == expected &&
               is_valid(Generator({Shape(16)}).grid(0));
    };
    int failures = 0;
    Generator(recipe).stream(
        {0, 80'000}, [&](const Batch&) { failures += status_of_child(works) != 0 ? 1 : 0; }, {.threads = 3});
    CHECK(failures == 0);
}

// The sanitizers' allocators may be locked by another thread at the fork.
#ifndef SUDOKUGEN_SANITIZED
TEST_CASE("a child that is forked while another thread is in a call makes the same grids", "[support]") {
    const Recipe recipe{Shape(2), 1};
    const auto expected = oracle::grids_of(recipe, {0, 20'000}, 1);
    std::atomic<bool> is_over = false;
    std::thread churn([&] {
        while (!is_over) std::thread([&] { oracle::grids_of(recipe, {0, 20'000}, 3); }).join();
    });
    for (int i = 0; i < 50; ++i)
        CHECK(status_of_child([&] { return oracle::grids_of(recipe, {0, 20'000}, 3) == expected; }) == 0);
    is_over = true;
    churn.join();
}

TEST_CASE("running out of memory in clause learning is an error and no crash", "[support]") {
    const testing::Shell shell;
    // Only clause learning can show that this puzzle has no solution. The limit rises until there is enough
    // memory for that. At some limits the libraries cannot even be loaded, and not only at the lowest.
    const std::string codes = shell.out(R"(
        printf '%s%0207d\n' ....1234................1234................12345 0 | tr 0 . >hard.txt
        for ((limit = 4000, code = 2; code == 2 && limit < 200000; limit += 100)); do
            { (ulimit -v $limit; exec sudokugen generate -n 2 -j 1); } &>/dev/null || continue
            (ulimit -v $limit; exec sudokugen solve hard.txt -n 4 -j 1) >/dev/null 2>err && code=0 || code=$?
            echo $code $(grep -o 'out of memory' err)
        done)");
    CAPTURE(codes);
    CHECK(testing::contains(codes, "2 out of memory"));
    CHECK(codes.ends_with("\n1\n"));
}
#endif

TEST_CASE("threads take turns at memory that would not do for both", "[support][threads]") {
    struct Impatient : detail::Watch {
        void check() const override { throw Error(ErrorKind::budget, "waiting"); }
    } const watch;
    const std::uint64_t most = detail::available_memory() / 3 * 2;
    {
        const detail::MemoryClaim first(most, "one", watch);
        CHECK_ERROR(budget, "waiting", const detail::MemoryClaim second(most, "another", watch));
    }
    CHECK_NOTHROW(detail::MemoryClaim(most, "another", watch));
    CHECK_ERROR(usage, "too much needs", const detail::MemoryClaim claim(4 * most, "too much", watch));
}

TEST_CASE("polling stays on the caller's thread, and its exception stops the run", "[support][threads]") {
    const unsigned threads = GENERATE(1U, 3U);
    int polls = 0;
    bool has_strayed = false;
    const auto poll = [&, caller = std::this_thread::get_id()] {
        has_strayed |= std::this_thread::get_id() != caller;
        if (++polls == 3) throw std::range_error("enough");
    };
    CHECK_THROWS_AS(
        Generator({}).stream({0, 1ULL << 60}, [](const Batch&) {}, {.threads = threads, .on_poll = poll}),
        std::range_error);
    CHECK((polls == 3 && !has_strayed));
}
