# Sorts the library's sources into the units that are compiled. A file's headers cost more than its own code, so a unit
# is a whole folder, and one edit rebuilds just that. The small folders of a wing share one. A quick build, for CI, joins
# them further.

# Cold code is optimised less. It has no loop over cells, and leaves the real work on a record to hot code.
set(cold_paths storage/folder storage/import/layout storage/import/containers/json_strings run api)
set(hot_paths_in_those storage/import/layout/place storage/import/layout/odd_blank storage/import/layout/evidence
  api/files/fingerprints api/files/repeats api/files/canonical_file api/arrays/(texts|paper_arrays) api/evaluation/trials api/pictures)
# A kernel is compiled once for each instruction set. These take so long that each is a unit by itself.
set(large_kernels core/methods/coloring/small.cpp core/solver/lanes/lanes.cpp)

function(sudokugen_unit_of result path)
  string(REPLACE / ";" steps ${path})
  list(POP_FRONT steps wing unit)
  if(SUDOKUGEN_SANITIZE AND path MATCHES "^core/ranks/(tables|details|classes|splits|stacks)")
    set(unit tables)
  elseif(SUDOKUGEN_QUICK AND path MATCHES "^(storage/folder|run|api)/")
    set(unit verbs)
  elseif(SUDOKUGEN_QUICK AND wing STREQUAL storage)
    set(unit formats)
  elseif(SUDOKUGEN_QUICK AND unit MATCHES "solver|rating|puzzles|steps|counting")
    set(unit puzzles)
  elseif(SUDOKUGEN_QUICK)
    set(unit grids)
  elseif(path MATCHES "^(storage/folder|run)/|json_strings")
    set(unit run)  # With both users of simdjson, whose header takes seconds.
  elseif(wing MATCHES "base|api" OR unit MATCHES "model|paper|rating|symmetry|counting")
    set(unit ${wing})
  endif()
  set(${result} ${unit} PARENT_SCOPE)
endfunction()

function(sudokugen_unit_of_kernel result path)
  if(path IN_LIST large_kernels AND NOT SUDOKUGEN_QUICK)
    cmake_path(GET path STEM unit)
  elseif(path MATCHES "^.*(signatures|methods|storage)/")
    set(unit ${CMAKE_MATCH_1})
  else()
    set(unit core)
  endif()
  set(${result} ${unit} PARENT_SCOPE)
endfunction()

# Highway compiles a kernel by including its file again for each instruction set. This unit has it do that to several
# at once, so that its own headers are parsed only once for each set.
function(sudokugen_write_kernel_unit file)
  set(name_itself "#undef HWY_TARGET_INCLUDE\n#define HWY_TARGET_INCLUDE \"${file}\"\n")
  list(JOIN ARGN "\"\n#include \"" kernels)
  file(CONFIGURE OUTPUT ${file} @ONLY
    CONTENT "${name_itself}#include <hwy/foreach_target.h>\n#include \"${kernels}\"\n${name_itself}")
endfunction()

# Takes the sources' paths below src/, and gives what to compile as hot and as cold code.
function(sudokugen_sort_into_units hot_result cold_result)
  list(JOIN cold_paths | cold_pattern)
  list(JOIN hot_paths_in_those | hot_pattern)
  set(hot "")
  set(cold "")
  set(kernel_units "")
  foreach(path IN LISTS ARGN)
    file(STRINGS ${path} is_kernel REGEX "foreach_target")
    if(is_kernel)
      sudokugen_unit_of_kernel(unit ${path})
      list(APPEND kernel_units ${unit})
      list(APPEND kernels_in_${unit} ${path})
      continue()
    endif()
    sudokugen_unit_of(unit ${path})
    set_source_files_properties(${path} PROPERTIES UNITY_GROUP ${unit})
    if(path MATCHES "^(${cold_pattern})" AND NOT path MATCHES "^(${hot_pattern})" AND NOT SUDOKUGEN_QUICK)
      list(APPEND cold ${path})
    else()
      list(APPEND hot ${path})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES kernel_units)
  foreach(unit IN LISTS kernel_units)
    set(file ${CMAKE_CURRENT_BINARY_DIR}/kernels_${unit}.cpp)
    sudokugen_write_kernel_unit(${file} ${kernels_in_${unit}})
    list(APPEND hot ${file})
  endforeach()
  set(${hot_result} ${hot} PARENT_SCOPE)
  set(${cold_result} ${cold} PARENT_SCOPE)
endfunction()
