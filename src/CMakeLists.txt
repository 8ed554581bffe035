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

# Compiled once. The command links this copy, so that it runs wherever it is put.
add_library(sudokugen_static STATIC ${sources})
sudokugen_configure(sudokugen_static)
set_target_properties(sudokugen_static PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
# A project that builds this one without a build type still expects it to be fast.
target_compile_options(sudokugen_static PRIVATE -fno-semantic-interposition $<$<CONFIG:>:-O3>)
target_compile_definitions(sudokugen_static PRIVATE SUDOKUGEN_VERSION="${PROJECT_VERSION}")
target_include_directories(sudokugen_static PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(sudokugen_static PRIVATE sudokugen_internals)
sudokugen_precompile(sudokugen_static <fmt/ranges.h> <hwy/base.h> ${SUDOKUGEN_INTRINSICS_HEADER})

# Each folder is compiled as one unit, since a file's headers cost more than its own code. So one edit rebuilds one
# folder. The kernels stay apart: Highway includes them once for each instruction set.
set_target_properties(sudokugen_static PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  file(STRINGS ${source} is_kernel REGEX "foreach_target")
  file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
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
add_library(sudokugen SHARED $<TARGET_OBJECTS:sudokugen_static>)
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
