file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")

add_library(sudokugen_commands STATIC ${sources})
sudokugen_configure(sudokugen_commands)
set_target_properties(sudokugen_commands PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(sudokugen_commands INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sudokugen_commands PUBLIC sudokugen_static sudokugen_libraries)

# The command carries the licences, since the static executable travels alone.
file(READ ${PROJECT_BINARY_DIR}/licences.txt bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
file(CONFIGURE OUTPUT licences.inc CONTENT "${bytes}\n")
target_include_directories(sudokugen_commands PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

list(JOIN SUDOKUGEN_CPU_SETS " " sets)
target_compile_definitions(sudokugen_commands PRIVATE SUDOKUGEN_CPU_SETS="${sets}")

# All of this runs once, so it gets the level that compiles soonest.
target_compile_options(sudokugen_commands PRIVATE -Og)

add_executable(sudokugen_cli main.cpp)
sudokugen_configure(sudokugen_cli)
sudokugen_link_library_first(sudokugen_cli)
target_link_libraries(sudokugen_cli PRIVATE sudokugen_commands)
set_target_properties(sudokugen_cli PROPERTIES
  OUTPUT_NAME sudokugen RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
