# Tries an installed library before it is accepted. CMake finds whatever is on the machine, and that may be in a
# folder that this compiler does not search, or be built for another C++ library, or unfit for a shared one.

# Builds the library's probe against the imported `target`. Further arguments go to the linker.
function(sudokugen_builds result source target)
  # As our own library is linked, and not as a static executable may be.
  set(CMAKE_EXE_LINKER_FLAGS "${CMAKE_SHARED_LINKER_FLAGS}")
  set(CMAKE_TRY_COMPILE_CONFIGURATION None)
  cmake_path(GET source STEM stem)
  try_compile(sudokugen_has_built ${CMAKE_CURRENT_BINARY_DIR}/probes SOURCES ${source}
    CXX_STANDARD 20 COMPILE_DEFINITIONS -fPIC LINK_LIBRARIES ${target} Threads::Threads LINK_OPTIONS ${ARGN}
    OUTPUT_VARIABLE log)
  set(${result} ${sudokugen_has_built} PARENT_SCOPE)
  unset(sudokugen_has_built CACHE)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/probes/${stem}.log "${log}")
endfunction()

function(sudokugen_may_be_static result libraries)
  set(type "")
  if(TARGET "${libraries}")
    get_target_property(type ${libraries} TYPE)
  endif()
  if(libraries MATCHES "\\.a$" OR type MATCHES "STATIC|UNKNOWN")
    set(${result} TRUE PARENT_SCOPE)
  else()
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

# What is remembered of a copy that has passed its probe.
function(sudokugen_describe_copy result version headers libraries)
  set(${result} "${version} ${headers} ${libraries} ${CMAKE_CXX_FLAGS} ${CMAKE_SHARED_LINKER_FLAGS}" PARENT_SCOPE)
endfunction()

# Gives the text of a program that uses the library, in a function with the library's name.
function(sudokugen_probe_text result name version)
  set(probe ${${name}.PROBE})
  if(DEFINED ${name}.PROBE_BEFORE)
    set(older ${${name}.PROBE_BEFORE})
    list(POP_FRONT older first_newer)
    if(version VERSION_LESS first_newer)
      set(probe ${older})
    endif()
  endif()
  list(POP_FRONT probe header expression)
  set(${result} "#include <${header}>\nint probe_${name}() { return static_cast<int>(${expression}); }\n" PARENT_SCOPE)
endfunction()

# Says in `flaw` why the copy with these headers and libraries will not do, or leaves that empty.
function(sudokugen_probe flaw name version headers libraries)
  set(${flaw} "" PARENT_SCOPE)
  sudokugen_describe_copy(copy "${version}" "${headers}" "${libraries}")
  if(copy STREQUAL "${sudokugen_${name}_accepted}")
    return()
  endif()

  sudokugen_probe_text(text ${name} "${version}")
  set(source ${CMAKE_CURRENT_BINARY_DIR}/probes/${name}.cpp)
  file(WRITE ${source} "${text}int main() {}\n")

  set(target sudokugen_probed_${name})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} SYSTEM INTERFACE ${headers})
  target_link_libraries(${target} INTERFACE ${libraries})
  set(log ${CMAKE_CURRENT_BINARY_DIR}/probes/${name}.log)
  sudokugen_builds(does_build ${source} ${target})
  if(NOT does_build)
    set(${flaw} "this compiler cannot build a program with the installed copy, as ${log} shows" PARENT_SCOPE)
    return()
  endif()
  # Catch2 goes only into the tests' executable.
  sudokugen_may_be_static(may_be_static "${libraries}")
  if(may_be_static AND NOT name STREQUAL catch2)
    sudokugen_builds(does_build ${source} ${target} -shared)
    if(NOT does_build)
      set(${flaw} "the installed copy cannot go into a shared library, as ${log} shows" PARENT_SCOPE)
      return()
    endif()
  endif()
  set(sudokugen_${name}_accepted "${copy}" CACHE INTERNAL "The copy that has passed its probe")
endfunction()
