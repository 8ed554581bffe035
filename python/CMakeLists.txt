find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# nanobind 3.1 uses stdio.h without including it, which shows under the stable ABI with LLVM's C++ library.
add_compile_options("SHELL:-include stdio.h")

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
# STABLE_ABI takes effect only where the wheel asks for it, as tools/wheel does from Python 3.12 on.
nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS STABLE_ABI ${sources})
sudokugen_configure(_core)
set_target_properties(_core PROPERTIES UNITY_BUILD ON)
set_source_files_properties(native/daemon_threads.cpp PROPERTIES COMPILE_OPTIONS -fno-exceptions)
# For the table of settings, and the calls that only Python offers.
target_include_directories(_core PRIVATE ${PROJECT_SOURCE_DIR}/src)
# It carries its own copy of the library, hidden from any other in the process.
target_link_libraries(_core PRIVATE sudokugen_static)
sudokugen_link_library_first(_core)
target_link_options(_core PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

if(SKBUILD)
  install(TARGETS _core DESTINATION sudokugen COMPONENT python)
  install(TARGETS sudokugen_cli DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)

  file(READ ${PROJECT_BINARY_DIR}/licences.txt licences)
  sudokugen_glob(files ${nanobind_DIR}/../..
    nanobind-*.dist-info/licenses/* nanobind/ext/robin_map/include/tsl/robin_map.h)
  sudokugen_add_licence(licences "nanobind ${nanobind_VERSION} (BSD-3-Clause), with robin-map (MIT)" ${files})
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/licences.txt "${licences}")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/licences.txt
    DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
endif()
