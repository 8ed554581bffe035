add_executable(sudokugen_describe main.cpp)
sudokugen_configure(sudokugen_describe)
target_link_libraries(sudokugen_describe PRIVATE sudokugen_commands)

add_custom_command(OUTPUT sudokugen.1 sudokugen.bash
  COMMAND sudokugen_describe man > sudokugen.1
  COMMAND sudokugen_describe bash > sudokugen.bash
  DEPENDS sudokugen_describe)
add_custom_target(sudokugen_manual ALL DEPENDS sudokugen.1 sudokugen.bash)
