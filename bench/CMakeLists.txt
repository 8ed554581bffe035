find_package(benchmark REQUIRED)

add_executable(sudokugen_bench kernels.cpp calls.cpp)
add_executable(sudokugen_mixing mixing.cpp)
foreach(target sudokugen_bench sudokugen_mixing)
  sudokugen_configure(${target})
  target_link_libraries(${target} PRIVATE sudokugen_static sudokugen_internals)
endforeach()
target_link_libraries(sudokugen_bench PRIVATE benchmark::benchmark)
