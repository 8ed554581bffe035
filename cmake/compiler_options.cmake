# A cluster's default compiler is often older than those among its modules.
if((CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11) OR
   (CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14))
  message(FATAL_ERROR "sudokugen needs GCC 11 or Clang 14, or later, and ${CMAKE_CXX_COMPILER} is version "
    "${CMAKE_CXX_COMPILER_VERSION}. Name a newer one in CXX and CC, remove ${CMAKE_BINARY_DIR}, and try again.")
endif()

# Gives one of the project's own targets its warnings and sanitizers. None of this reaches consumers.
function(sudokugen_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
    $<$<BOOL:${SUDOKUGEN_WERROR}>:-Werror>)
  if(SUDOKUGEN_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${SUDOKUGEN_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS SUDOKUGEN_SANITIZED)
    target_link_options(${target} PRIVATE -fsanitize=${SUDOKUGEN_SANITIZE})
  endif()
endfunction()

# Of the copies of an inline function, the linker keeps the first. That must be the one from the library's hot code,
# which is optimised most, and is sanitized where the tests are not.
function(sudokugen_link_library_first target)
  if(NOT APPLE)
    target_link_options(${target} PRIVATE
      -Wl,--whole-archive $<TARGET_FILE:sudokugen_static> -Wl,--no-whole-archive)
  endif()
endfunction()
