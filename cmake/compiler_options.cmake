# A cluster's default compiler is often older than those among its modules.
if((CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11) OR
   (CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14))
  message(FATAL_ERROR "sudokugen needs GCC 11 or Clang 14, or later, and ${CMAKE_CXX_COMPILER} is version "
    "${CMAKE_CXX_COMPILER_VERSION}. Name a newer one in CXX and CC, remove ${CMAKE_BINARY_DIR}, and try again.")
endif()

# Gives one of the project's own targets its warnings and sanitizers. None of this reaches consumers.
function(sudokugen_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
    $<$<BOOL:${SUDOKUGEN_WERROR}>:-Werror>)
  if(SUDOKUGEN_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${SUDOKUGEN_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS SUDOKUGEN_SANITIZED)
    target_link_options(${target} PRIVATE -fsanitize=${SUDOKUGEN_SANITIZE})
  endif()
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(SUDOKUGEN_INTRINSICS_HEADER <immintrin.h>)
endif()

# Parses the headers that nearly every file includes, and any that are given, once for the whole target. It does not
# pay for a few large units, and a compiler cache could not keep the objects.
function(sudokugen_precompile target)
  if(NOT SUDOKUGEN_QUICK AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <bit> <charconv> <chrono> <cmath>
      <deque> <filesystem> <functional> <map> <memory> <memory_resource> <mutex> <numeric> <optional> <set> <span>
      <string> <thread> <vector> <fmt/format.h> <pcg_random.hpp> ${PROJECT_SOURCE_DIR}/include/sudokugen/puzzle.hpp
      ${PROJECT_SOURCE_DIR}/src/base/support/buffer.hpp ${PROJECT_SOURCE_DIR}/src/base/support/fail.hpp ${ARGN})
  endif()
endfunction()

# Of the copies of an inline function, the linker keeps the first. That must be the one from the library's hot code,
# which is optimised most, and is sanitized where the tests are not.
function(sudokugen_link_library_first target)
  if(NOT APPLE)
    target_link_options(${target} PRIVATE LINKER:--whole-archive,$<TARGET_FILE:sudokugen_static>,--no-whole-archive)
  endif()
endfunction()
