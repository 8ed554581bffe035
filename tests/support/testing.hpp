// What every test file needs, under Catch2 2 or 3.
#pragma once

#if SUDOKUGEN_CATCH_MAJOR >= 3
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#else
#define CATCH_CONFIG_DISABLE_MATCHERS
#define CATCH_CONFIG_FAST_COMPILE
#include <catch2/catch.hpp>
#endif

#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sudokugen/sudokugen.hpp"

namespace testing {

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

/// The message of the error that `call` throws; nothing if it throws none. One of another kind passes
/// through.
inline std::optional<std::string> error_of(sudokugen::ErrorKind kind, const std::function<void()>& call) {
    try {
        call();
    } catch (const sudokugen::Error& error) {
        if (error.kind() != kind) throw;
        return error.what();
    }
    return std::nullopt;
}

/// Whether there was an error, and its message has `part`.
inline bool says(const std::optional<std::string>& message, const std::string& part) {
    return message && contains(*message, part);
}

/// Calls `body` once under each instruction set.
inline void for_each_simd_target(const std::function<void()>& body) {
    for (const std::string& target : sudokugen::simd_targets()) {
        CAPTURE(target);
        sudokugen::use_simd_target(target);
        REQUIRE(sudokugen::simd_target() == target);
        body();
    }
    sudokugen::use_simd_target(sudokugen::simd_targets().front());
}

}  // namespace testing

#define CHECK_ERROR(kind, part, ...)                                                              \
    do {                                                                                          \
        const auto message = testing::error_of(sudokugen::ErrorKind::kind, [&] { __VA_ARGS__; }); \
        INFO(message.value_or("no error"));                                                       \
        CHECK(testing::says(message, part));                                                      \
    } while (false)
