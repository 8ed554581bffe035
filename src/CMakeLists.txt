file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SUDOKUGEN_PLAIN_POSIX)
  list(FILTER sources EXCLUDE REGEX "/base/os/posix/[^/]*$")
else()
  list(FILTER sources EXCLUDE REGEX "/base/os/linux/[^/]*$")
endif()

# What code that reaches past the public API needs: the library itself, its tests and its benchmarks.
add_library(sudokugen_internals INTERFACE)
target_include_directories(sudokugen_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(sudokugen_internals INTERFACE ${SUDOKUGEN_HIGHWAY_DEFINITIONS})
target_link_libraries(sudokugen_internals INTERFACE sudokugen_libraries)
# Hides the environment from CaDiCaL; see core/solver/board/clause_learning.cpp.
if(NOT APPLE)
  target_link_options(sudokugen_internals INTERFACE -Wl,-wrap,getenv)
endif()

# Cold code runs once for a call, a file or a block of records, so it is optimised less. Hot code runs for each record.
set(cold_paths base/os base/support storage/folder storage/import/layout run api)
set(hot_paths_in_those storage/import/layout/place storage/import/layout/odd_blank api/files/fingerprints
  api/files/repeats api/files/canonical_file api/pictures)
list(JOIN cold_paths | cold_pattern)
list(JOIN hot_paths_in_those | hot_pattern)

# Each folder is compiled as one unit, since a file's headers cost more than its own code. So one edit rebuilds one
# folder. The kernels stay apart: Highway includes them once for each instruction set.
set(hot_sources "")
set(cold_sources "")
foreach(source ${sources})
  file(STRINGS ${source} is_kernel REGEX "foreach_target")
  file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  if(path MATCHES "^(${cold_pattern})/" AND NOT path MATCHES "^(${hot_pattern})" AND NOT SUDOKUGEN_QUICK)
    list(APPEND cold_sources ${source})
  else()
    list(APPEND hot_sources ${source})
  endif()
  string(REPLACE / ";" steps ${path})
  list(POP_FRONT steps wing unit)
  if(SUDOKUGEN_SANITIZE AND path MATCHES "^core/ranks/(tables|classes|splits)")
    set(unit tables)
  elseif(SUDOKUGEN_QUICK AND path MATCHES "^(storage/folder|run|api)/")
    set(unit verbs)
  elseif(SUDOKUGEN_QUICK AND wing STREQUAL storage)
    set(unit formats)
  elseif(SUDOKUGEN_QUICK AND unit MATCHES "solver|puzzles|steps|counting")
    set(unit puzzles)
  elseif(SUDOKUGEN_QUICK)
    set(unit grids)
  endif()
  if(NOT is_kernel)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endif()
endforeach()

function(sudokugen_configure_part target)
  sudokugen_configure(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON
    UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_compile_definitions(${target} PRIVATE SUDOKUGEN_VERSION="${PROJECT_VERSION}")
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(${target} PRIVATE sudokugen_internals)
  sudokugen_precompile(${target} ${ARGN})
endfunction()

# Compiled once. The command links this copy, so that it runs wherever it is put.
add_library(sudokugen_static STATIC ${hot_sources})
sudokugen_configure_part(sudokugen_static <hwy/base.h> ${SUDOKUGEN_INTRINSICS_HEADER})
# A project that builds this one without a build type still expects it to be fast.
target_compile_options(sudokugen_static PRIVATE $<$<CONFIG:>:-O3>)
set(objects $<TARGET_OBJECTS:sudokugen_static>)
if(cold_sources)
  add_library(sudokugen_cold OBJECT ${cold_sources})
  sudokugen_configure_part(sudokugen_cold ${PROJECT_SOURCE_DIR}/include/sudokugen/files.hpp)
  target_compile_options(sudokugen_cold PRIVATE $<$<OR:$<CONFIG:>,$<CONFIG:Release>>:-O1>)
  target_sources(sudokugen_static PRIVATE $<TARGET_OBJECTS:sudokugen_cold>)
  list(APPEND objects $<TARGET_OBJECTS:sudokugen_cold>)
endif()

set(units ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/sudokugen_static.dir/Unity)
# They depend on no input, and the tests' commands compute them hundreds of times.
set_source_files_properties(${units}/unity_tables_cxx.cxx PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")
if(SUDOKUGEN_QUICK)
  set_source_files_properties(${units}/unity_verbs_cxx.cxx PROPERTIES COMPILE_OPTIONS -O0)
endif()

if(SUDOKUGEN_FUZZER)
  target_compile_options(sudokugen_static PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table
    -fsanitize-coverage-allowlist=${PROJECT_SOURCE_DIR}/tests/fuzz/coverage.list)
endif()

# Programs get a shared library, so that they need none of its dependencies' headers.
add_library(sudokugen SHARED ${objects})
add_library(sudokugen::sudokugen ALIAS sudokugen)
add_dependencies(sudokugen sudokugen_static)
sudokugen_configure(sudokugen)
target_link_libraries(sudokugen PRIVATE $<BUILD_INTERFACE:sudokugen_internals>)
if(NOT APPLE)
  target_link_options(sudokugen PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
target_include_directories(sudokugen PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# A minor release may add fields to the option structs, so it gets a soname of its own.
set_target_properties(sudokugen PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} LINKER_LANGUAGE CXX)
