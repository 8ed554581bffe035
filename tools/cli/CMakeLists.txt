file(GLOB sources CONFIGURE_DEPENDS *.cpp)

add_executable(sudokugen_cli ${sources})
sudokugen_configure(sudokugen_cli)
target_link_libraries(sudokugen_cli PRIVATE sudokugen_objects CLI11::CLI11 fmt::fmt)
set_target_properties(sudokugen_cli PROPERTIES
  OUTPUT_NAME sudokugen RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
