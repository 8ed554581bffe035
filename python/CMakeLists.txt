find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS ${sources})
sudokugen_configure(_core)
set_target_properties(_core PROPERTIES UNITY_BUILD ON)
# It carries its own copy of the library, hidden from any other in the process.
target_link_libraries(_core PRIVATE sudokugen_static sudokugen_internals)
target_link_options(_core PRIVATE -Wl,--exclude-libs,ALL)

if(SKBUILD)
  install(TARGETS _core DESTINATION sudokugen COMPONENT python)
  install(TARGETS sudokugen_cli DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
endif()
