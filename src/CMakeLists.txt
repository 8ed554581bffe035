file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# Compiled once. The command links it whole, so that it runs wherever it is copied.
add_library(sudokugen_objects OBJECT ${sources})
sudokugen_configure(sudokugen_objects)
set_target_properties(sudokugen_objects PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
target_compile_options(sudokugen_objects PRIVATE -fno-semantic-interposition)
target_compile_definitions(sudokugen_objects PRIVATE SUDOKUGEN_VERSION="${PROJECT_VERSION}")
target_include_directories(sudokugen_objects PUBLIC ${PROJECT_SOURCE_DIR}/include)

if(SUDOKUGEN_FUZZER)
  # Coverage counters slow everything they touch, so only the code that reads input gets them.
  list(FILTER sources INCLUDE REGEX "/formats/|/manifest")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

# What code that reaches past the public API needs: the library itself, its tests and its benchmarks.
add_library(sudokugen_internals INTERFACE)
target_include_directories(sudokugen_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(sudokugen_internals SYSTEM INTERFACE ${PCG_INCLUDE_DIR})
# The kernels keep vectors in structs, which the sizeless targets do not allow; SSSE3 adds nothing to SSE4.
target_compile_definitions(sudokugen_internals INTERFACE HWY_WANT_AVX3_DL
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_link_libraries(sudokugen_internals INTERFACE TBB::tbb hwy::hwy fmt::fmt nlohmann_json::nlohmann_json
  PkgConfig::zstd PkgConfig::xxhash)
target_link_libraries(sudokugen_objects PRIVATE sudokugen_internals)

add_library(sudokugen SHARED)
add_library(sudokugen::sudokugen ALIAS sudokugen)
sudokugen_configure(sudokugen)
target_link_libraries(sudokugen PRIVATE sudokugen_objects)
target_include_directories(sudokugen PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_target_properties(sudokugen PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
