# The folders mirror those of src/. Each test has its folder's name as a tag, and its path as ctest's label.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
set(folders "")
foreach(test ${tests})
  file(STRINGS ${test} tagged REGEX "\\[${SUDOKUGEN_TEST_TAG}\\]")
  if(tagged OR NOT SUDOKUGEN_TEST_TAG)
    cmake_path(GET test PARENT_PATH folder)
    # Each of the two large wings is a unit of the build, and the rest share one.
    set(unit rest)
    if(folder MATCHES "^(core|storage)/")
      set(unit ${CMAKE_MATCH_1})
    endif()
    list(APPEND sources ${test})
    list(APPEND folders ${folder})
    set_source_files_properties(${test} PROPERTIES UNITY_GROUP ${unit})
  endif()
endforeach()
list(REMOVE_DUPLICATES folders)

if(SUDOKUGEN_TEST_TAG)
  set(selection "[${SUDOKUGEN_TEST_TAG}]")
elseif(SUDOKUGEN_QUICK)
  # These take long only to get a figure, on code that other tests run too.
  set(selection "~[figures]")
endif()

# Not sanitized: it is loaded before the sanitizers are.
add_library(sudokugen_faults MODULE faults/faults.cpp)
target_compile_features(sudokugen_faults PRIVATE cxx_std_20)
target_link_libraries(sudokugen_faults PRIVATE ${CMAKE_DL_LIBS})

add_executable(sudokugen_tests ${sources} fuzz/exercise.cpp)
sudokugen_configure(sudokugen_tests)
target_link_libraries(sudokugen_tests PRIVATE sudokugen_plain sudokugen_static sudokugen_internals sudokugen_catch2)
target_compile_definitions(sudokugen_tests PRIVATE
  SUDOKUGEN_COMMAND_DIR="$<TARGET_FILE_DIR:sudokugen_cli>"
  SUDOKUGEN_FAULTS="$<TARGET_FILE:sudokugen_faults>"
  $<$<BOOL:${SUDOKUGEN_PLAIN_POSIX}>:SUDOKUGEN_PLAIN_POSIX>
  SUDOKUGEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Catch2's macros take long to optimise or sanitize, and the time goes into the library and the oracles.
target_compile_options(sudokugen_tests PRIVATE -O0 -fno-sanitize=all)
sudokugen_link_library_first(sudokugen_tests)
target_include_directories(sudokugen_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(sudokugen_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(core/methods/las_vegas_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(support/read_all.cpp support/shell.cpp fuzz/exercise.cpp PROPERTIES UNITY_GROUP rest)
file(GLOB oracles support/*oracle.cpp support/layouts.cpp)
set_source_files_properties(${oracles} PROPERTIES UNITY_GROUP oracles)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/sudokugen_tests.dir/Unity/unity_oracles_cxx.cxx
  PROPERTIES COMPILE_OPTIONS -O2)
add_dependencies(sudokugen_tests sudokugen_cli sudokugen_faults)

include(${SUDOKUGEN_CATCH_SCRIPT})
set(seconds 300)
if(SUDOKUGEN_SANITIZE)
  set(seconds 900)
endif()
foreach(folder ${folders})
  cmake_path(GET folder FILENAME tag)
  catch_discover_tests(sudokugen_tests TEST_SPEC "[${tag}]${selection}~[.]"
    PROPERTIES LABELS ${folder} TIMEOUT ${seconds} SKIP_REGULAR_EXPRESSION "Skipped.for.lack.of")
endforeach()

if(SUDOKUGEN_FUZZER)
  add_executable(sudokugen_fuzzer fuzz/fuzzer.cpp fuzz/exercise.cpp)
  sudokugen_configure(sudokugen_fuzzer)
  target_link_libraries(sudokugen_fuzzer PRIVATE sudokugen_static sudokugen_internals -fsanitize=fuzzer)
endif()
