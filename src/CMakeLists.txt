file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SUDOKUGEN_PLAIN_POSIX)
  list(FILTER sources EXCLUDE REGEX "^base/os/posix/")
else()
  list(FILTER sources EXCLUDE REGEX "^base/os/linux/")
endif()
# The plain version of a method serves only as a yardstick, in the tests and the benchmarks.
set(plain_sources ${sources})
list(FILTER plain_sources INCLUDE REGEX "/plain\\.cpp$")
list(REMOVE_ITEM sources ${plain_sources})

include(${PROJECT_SOURCE_DIR}/cmake/units.cmake)
sudokugen_sort_into_units(hot_sources cold_sources ${sources})

# What code that reaches past the public API needs: the library itself, its tests and its benchmarks.
add_library(sudokugen_internals INTERFACE)
target_include_directories(sudokugen_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(sudokugen_internals INTERFACE ${SUDOKUGEN_HIGHWAY_DEFINITIONS})
target_link_libraries(sudokugen_internals INTERFACE sudokugen_libraries)
# Hides the environment from CaDiCaL; see core/solver/board/clause_learning.cpp.
if(NOT APPLE)
  target_link_options(sudokugen_internals INTERFACE -Wl,-wrap,getenv)
endif()

function(sudokugen_configure_part target)
  sudokugen_configure(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON
    UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE $<$<NOT:$<PLATFORM_ID:Darwin>>:-fno-semantic-interposition>)
  # macOS declares lgamma_r only on request.
  target_compile_definitions(${target} PRIVATE $<$<PLATFORM_ID:Darwin>:_REENTRANT>)
  target_compile_definitions(${target} PRIVATE SUDOKUGEN_VERSION="${PROJECT_VERSION}")
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${target} PRIVATE sudokugen_internals)
endfunction()

add_library(sudokugen_hot OBJECT ${hot_sources})
sudokugen_configure_part(sudokugen_hot)
# GCC stops inlining once that has grown a unit by 40%, which in a whole folder leaves even trivial calls.
target_compile_options(sudokugen_hot PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=80>)
# The headers that nearly every unit has are parsed once. That does not pay for the few units of a quick build, and a
# compiler cache could not keep the objects.
if(NOT SUDOKUGEN_QUICK AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  target_precompile_headers(sudokugen_hot PRIVATE <algorithm> <array> <bit> <charconv> <cmath> <map>
    <memory_resource> <numeric> <set> <thread> <hwy/base.h> <pcg_random.hpp>
    ${PROJECT_SOURCE_DIR}/include/sudokugen/puzzle.hpp base/support/buffer.hpp base/support/fail.hpp)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_precompile_headers(sudokugen_hot PRIVATE <immintrin.h>)
  endif()
endif()
# A project that builds this one without a build type still expects it to be fast.
target_compile_options(sudokugen_hot PRIVATE $<$<CONFIG:>:-O3>)
set(objects $<TARGET_OBJECTS:sudokugen_hot>)
if(cold_sources)
  add_library(sudokugen_cold OBJECT ${cold_sources})
  sudokugen_configure_part(sudokugen_cold)
  target_compile_options(sudokugen_cold PRIVATE "$<$<OR:$<CONFIG:>,$<CONFIG:Release>>:-O1;-ftree-vectorize>")
  list(APPEND objects $<TARGET_OBJECTS:sudokugen_cold>)
endif()

# The command links this copy, so that it runs wherever it is put. The hot objects come first, so that a linker keeps
# their copies of inline functions.
add_library(sudokugen_static STATIC ${objects})
set_target_properties(sudokugen_static PROPERTIES LINKER_LANGUAGE CXX)
target_compile_features(sudokugen_static PUBLIC cxx_std_20)
target_include_directories(sudokugen_static PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(sudokugen_static PRIVATE sudokugen_internals)

if(SUDOKUGEN_TESTS OR SUDOKUGEN_BENCHMARKS)
  add_library(sudokugen_plain STATIC EXCLUDE_FROM_ALL ${plain_sources})
  sudokugen_configure_part(sudokugen_plain)
  set_source_files_properties(${plain_sources} PROPERTIES UNITY_GROUP plain)
  target_link_libraries(sudokugen_plain PUBLIC sudokugen_static)
endif()

set(units ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/sudokugen_hot.dir/Unity)
# They depend on no input, and the tests' commands compute them hundreds of times.
set_source_files_properties(${units}/unity_tables_cxx.cxx PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")
# GCC would turn their short loops over vectors into calls of memset and memcpy.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/kernels_lanes.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>)
if(SUDOKUGEN_QUICK)
  set_source_files_properties(${units}/unity_verbs_cxx.cxx PROPERTIES COMPILE_OPTIONS -O0)
endif()

if(SUDOKUGEN_FUZZER)
  target_compile_options(sudokugen_hot PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table
    -fsanitize-coverage-allowlist=${PROJECT_SOURCE_DIR}/tests/fuzz/coverage.list)
endif()

# Programs get a shared library, so that they need none of its dependencies' headers.
add_library(sudokugen SHARED ${objects})
add_library(sudokugen::sudokugen ALIAS sudokugen)
sudokugen_configure(sudokugen)
target_link_libraries(sudokugen PRIVATE $<BUILD_INTERFACE:sudokugen_internals>)
if(NOT APPLE)
  target_link_options(sudokugen PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
target_include_directories(sudokugen PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# A minor release may add fields to the option structs, so it gets a soname of its own.
set_target_properties(sudokugen PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} LINKER_LANGUAGE CXX)
