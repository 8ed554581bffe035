# How to find each library when it is installed, and how to build it when it is not.
#
# The libraries' own build systems are not run. CaDiCaL's is a shell script, CMake 4 refuses several of the
# others, and they would add their options, targets and install rules to a project that embeds this one.
#
# To find it:
#   CONFIG       its name for find_package, and the target that this defines; or else
#   HEADER       a header, and
#   LINK         the name to link with
#   HAS          for a header that states no version: text that it has from the least version on
#   PROBE        a header, and an expression that uses it: an installed copy must compile and link these
#   PROBE_BEFORE a version, and the same for older ones
# In its sources, where a path may have wildcards:
#   VERSION      a pattern for the lines that state the version, and the files to look in
#   INCLUDE      the folder with its public headers
#   COMPILE      the files to compile
#   EXCEPT       a pattern for those to leave out
#   DEFINE       macros for compiling them
#   LICENCES     its licence texts; of a header, the first comment counts

sudokugen_recipe(tbb
  CONFIG TBB TBB::tbb
  PROBE oneapi/tbb/task_arena.h "tbb::task_arena(1).max_concurrency()"
  VERSION "define TBB_VERSION_(MAJOR|MINOR|PATCH) " include/oneapi/tbb/version.h
  INCLUDE include
  COMPILE src/tbb/*.cpp
  DEFINE __TBB_BUILD __TBB_DYNAMIC_LOAD_ENABLED=0 __TBB_WEAK_SYMBOLS_PRESENT=0 __TBB_SOURCE_DIRECTLY_INCLUDED=1
  LICENCES LICENSE.txt)
function(sudokugen_adjust_tbb target root)
  # It relies on what is stored in an object before its constructor runs.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-flifetime-dse=1>)
  # Parsing these takes most of each file's time.
  target_precompile_headers(${target} PRIVATE <algorithm> <atomic> <functional> <memory> <mutex> <thread>)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_precompile_headers(${target} PRIVATE <immintrin.h>)
    # It asks the CPU before it uses either extension.
    target_compile_options(${target} PRIVATE -mrtm -mwaitpkg)
  endif()
  # For ucontext.h.
  target_compile_definitions(${target} PRIVATE "$<$<PLATFORM_ID:Darwin>:_XOPEN_SOURCE;_DARWIN_C_SOURCE>")
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
endfunction()

sudokugen_recipe(highway
  CONFIG hwy hwy::hwy
  PROBE hwy/targets.h "hwy::SupportedTargets() == 0"
  VERSION "define HWY_(MAJOR|MINOR|PATCH) " hwy/base.h hwy/highway.h
  INCLUDE .
  COMPILE hwy/abort.cc hwy/per_target.cc hwy/targets.cc
  LICENCES LICENSE)

sudokugen_recipe(pcg
  HEADER pcg_random.hpp HAS "pcg64"
  PROBE pcg_random.hpp "pcg64()() == 0"
  INCLUDE include
  LICENCES LICENSE*)

# Only a static copy will do, since the linker must reach its calls of getenv.
sudokugen_recipe(cadical
  HEADER cadical.hpp LINK libcadical.a HAS "void constrain"
  PROBE cadical.hpp "CaDiCaL::Solver().solve()"
  VERSION "^[0-9]" ./VERSION
  INCLUDE src
  COMPILE src/*.cpp src/*.c EXCEPT "/(cadical|mobical|ccadical|ipasir)\\.cpp$"
  DEFINE NBUILD QUIET NCLOSEFROM
  LICENCES LICENSE)
function(sudokugen_adjust_cadical target root)
  # Its many small files all parse the same large header.
  target_precompile_headers(${target} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:${root}/src/internal.hpp>)
endfunction()

sudokugen_recipe(fmt
  CONFIG fmt fmt::fmt
  PROBE fmt/format.h "fmt::format(\"{}\", 1).empty()"
  VERSION "define FMT_VERSION " include/fmt/base.h include/fmt/core.h
  INCLUDE include
  COMPILE src/format.cc
  LICENCES LICENSE*)

sudokugen_recipe(fast_float
  CONFIG FastFloat FastFloat::fast_float
  PROBE fast_float/fast_float.h "sizeof(fast_float::from_chars_result)"
  VERSION "^project.fast_float VERSION " CMakeLists.txt
  INCLUDE include
  LICENCES LICENSE-MIT)

sudokugen_recipe(simdjson
  CONFIG simdjson simdjson::simdjson
  PROBE simdjson.h "simdjson::get_active_implementation()->name().empty()"
  VERSION "define SIMDJSON_VERSION " singleheader/simdjson.h
  INCLUDE singleheader
  COMPILE singleheader/simdjson.cpp
  LICENCES LICENSE include/simdjson/internal/isadetection.h src/internal/isadetection.h)

sudokugen_recipe(xxhash
  HEADER xxhash.h LINK xxhash
  PROBE xxhash.h "XXH3_64bits(nullptr, 0) == 0"
  VERSION "define XXH_VERSION_(MAJOR|MINOR|RELEASE) " xxhash.h
  INCLUDE .
  COMPILE xxhash.c
  LICENCES LICENSE)

sudokugen_recipe(zstd
  HEADER zstd.h LINK zstd
  PROBE zstd.h "ZSTD_createCCtx() == nullptr"
  VERSION "define ZSTD_VERSION_(MAJOR|MINOR|RELEASE) " lib/zstd.h
  INCLUDE lib
  COMPILE lib/common/*.c lib/compress/*.c lib/decompress/*.c lib/decompress/*.S
  DEFINE XXH_NAMESPACE=ZSTD_
  LICENCES LICENSE)
function(sudokugen_adjust_zstd target root)
  # These slow strategies serve levels that are never asked for, and take long to compile.
  foreach(strategy GREEDY LAZY LAZY2 BTLAZY2 BTOPT BTULTRA)
    target_compile_definitions(${target} PRIVATE ZSTD_EXCLUDE_${strategy}_BLOCK_COMPRESSOR)
  endforeach()
endfunction()

sudokugen_recipe(libdeflate
  HEADER libdeflate.h LINK deflate
  PROBE libdeflate.h "libdeflate_alloc_compressor(1) == nullptr"
  VERSION "define LIBDEFLATE_VERSION_STRING" libdeflate.h
  INCLUDE .
  COMPILE lib/*.c lib/*/*.c EXCEPT "decompress\\.c$"
  LICENCES COPYING)

sudokugen_recipe(zlib
  CONFIG ZLIB ZLIB::ZLIB
  PROBE zlib.h "inflateEnd(nullptr)"
  VERSION "define ZLIB_VERSION " zlib.h
  INCLUDE .
  COMPILE *.c EXCEPT "/gz[a-z]*\\.c$"
  LICENCES zlib.h)
function(sudokugen_adjust_zlib target root)
  # Older versions take macOS for the classic Mac OS, which had no fdopen.
  target_compile_definitions(${target} PRIVATE $<$<PLATFORM_ID:Darwin>:fdopen=fdopen>)
endfunction()

sudokugen_recipe(snappy
  CONFIG Snappy Snappy::snappy
  PROBE snappy.h "snappy::IsValidCompressedBuffer(nullptr, 0)"
  VERSION "^project.Snappy VERSION " CMakeLists.txt
  INCLUDE .
  COMPILE snappy.cc snappy-c.cc snappy-sinksource.cc snappy-stubs-internal.cc
  DEFINE HAVE_BUILTIN_EXPECT=1 HAVE_BUILTIN_CTZ=1
  LICENCES COPYING)
function(sudokugen_adjust_snappy target root)
  # Its template is filled from these, which are ours again outside this function.
  string(REPLACE . ";" numbers ${snappy.version})
  list(POP_FRONT numbers PROJECT_VERSION_MAJOR PROJECT_VERSION_MINOR PROJECT_VERSION_PATCH)
  set(HAVE_SYS_UIO_H_01 1)
  configure_file(${root}/snappy-stubs-public.h.in generated/snappy/snappy-stubs-public.h)
  target_include_directories(${target} SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated/snappy)
endfunction()

sudokugen_recipe(libpng
  CONFIG PNG PNG::PNG
  PROBE png.h "png_create_info_struct(nullptr) == nullptr"
  VERSION "define PNG_LIBPNG_VER_STRING " png.h
  INCLUDE .
  COMPILE png*.c EXCEPT "/pngtest\\.c$"
  DEFINE PNG_ARM_NEON_OPT=0
  LICENCES LICENSE)
function(sudokugen_adjust_libpng target root)
  configure_file(${root}/scripts/pnglibconf.h.prebuilt generated/libpng/pnglibconf.h COPYONLY)
  target_include_directories(${target} SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated/libpng)
  # Older versions take macOS for the classic Mac OS, and want its fp.h unless they have math.h.
  target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Darwin>:-includemath.h>)
  target_link_libraries(${target} PRIVATE sudokugen_zlib m)
endfunction()

# Version 2 is one header, and version 3 a library.
sudokugen_recipe(catch2
  CONFIG Catch2 Catch2::Catch2
  PROBE catch2/catch_version.hpp "Catch::libraryVersion().majorVersion"
  PROBE_BEFORE 3 catch2/catch.hpp 0
  VERSION "^(project.Catch2.*)? +VERSION [0-9]" CMakeLists.txt
  INCLUDE single_include src
  COMPILE src/catch2/*.cpp src/catch2/*/*.cpp EXCEPT "/catch_main\\.cpp$")
function(sudokugen_adjust_catch2 target root)
  set(template ${root}/src/catch2/catch_user_config.hpp.in)
  if(EXISTS ${template})
    set(CATCH_CONFIG_DEFAULT_REPORTER console)
    set(CATCH_CONFIG_CONSOLE_WIDTH 80)
    configure_file(${template} generated/catch2/catch2/catch_user_config.hpp)
    target_include_directories(${target} SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated/catch2)
    target_compile_options(${target} PRIVATE -O0)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()
