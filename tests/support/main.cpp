#if SUDOKUGEN_CATCH_MAJOR >= 3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#define CATCH_CONFIG_DISABLE_MATCHERS
#define CATCH_CONFIG_FAST_COMPILE
#include <catch2/catch.hpp>
#endif

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): Catch2 handles them.
    return Catch::Session().run(argc, argv);
}
