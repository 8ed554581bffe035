cmake_minimum_required(VERSION 3.22)

project(sudokugen VERSION 1.4.0 DESCRIPTION "Random Sudoku grids and puzzles, in bulk and of any size" LANGUAGES CXX)

option(SUDOKUGEN_TESTS "Build the tests" OFF)
option(SUDOKUGEN_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(SUDOKUGEN_PYTHON "Build the Python extension (needs nanobind); pip sets it" OFF)
option(SUDOKUGEN_FUZZER "Build the fuzzer with the tests (needs Clang and SUDOKUGEN_SANITIZE)" OFF)
option(SUDOKUGEN_WERROR "Treat compiler warnings as errors" OFF)
option(SUDOKUGEN_PLAIN_POSIX "Use none of Linux's extras, as on other systems" OFF)
option(SUDOKUGEN_QUICK "For a second opinion in CI: build in few units, and optimise only the hot ones" OFF)
set(SUDOKUGEN_TEST_TAG "" CACHE STRING "Build and run only the tests with this tag, such as kernel")
set(SUDOKUGEN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

# An installed library may lie in a module's folder, where the loader does not look by itself.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()
# A static library can be compiled while those that it links with still are.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

include(cmake/compiler_options.cmake)
add_subdirectory(cmake/libraries libraries)
include(cmake/instruction_sets.cmake)

add_subdirectory(src)
include(cmake/install_library.cmake)
# A project that pulls this one in builds and installs the library alone.
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tools/cli)
  add_subdirectory(tools/describe)
  include(cmake/install_command.cmake)
endif()
if(SUDOKUGEN_PYTHON)
  add_subdirectory(python)
endif()
if(SUDOKUGEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SUDOKUGEN_BENCHMARKS)
  add_subdirectory(bench)
endif()
