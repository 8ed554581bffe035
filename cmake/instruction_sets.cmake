# Chooses the instruction sets that the kernels are compiled for. Each one adds about a tenth to a build.

# The sets that this machine's CPU uses, by Highway's names. Empty if that is not known.
function(sudokugen_sets_of_this_cpu result)
  set(${result} "" PARENT_SCOPE)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -march=native -dM -E -x c++ /dev/null
    OUTPUT_VARIABLE macros ERROR_QUIET)
  string(REGEX MATCHALL "__[A-Z0-9_]+__" features "${macros}")
  list(TRANSFORM features REPLACE "__" "")
  if(AVX512VBMI2 IN_LIST features AND AVX512VPOPCNTDQ IN_LIST features AND VAES IN_LIST features)
    # Only AMD's processors have SSE4A.
    if(SSE4A IN_LIST features AND SUDOKUGEN_HIGHWAY_VERSION VERSION_GREATER_EQUAL 1.0.4)
      set(${result} AVX3_ZEN4 AVX3_DL PARENT_SCOPE)
    else()
      set(${result} AVX3_DL PARENT_SCOPE)
    endif()
  elseif(AVX512BW IN_LIST features)
    # On that generation some kernels are faster with narrower vectors.
    set(${result} AVX3 AVX2 PARENT_SCOPE)
  elseif(AVX2 IN_LIST features AND AES IN_LIST features)
    set(${result} AVX2 PARENT_SCOPE)
  elseif(SSE4_2 IN_LIST features AND AES IN_LIST features)
    set(${result} SSE4 PARENT_SCOPE)
  endif()
endfunction()

# tools/build asks for this in the environment. No option holds the request, so that plain CMake builds every set
# even in a folder that tools/build has used. The first answer is kept, since a cluster's nodes may share the folder.
if("$ENV{SUDOKUGEN_THIS_CPU_ONLY}" AND NOT CMAKE_CROSSCOMPILING)
  if(NOT DEFINED SUDOKUGEN_CPU_SETS)
    sudokugen_sets_of_this_cpu(sets)
    set(SUDOKUGEN_CPU_SETS "${sets}" CACHE INTERNAL "The only instruction sets, beside the portable one")
  endif()
else()
  unset(SUDOKUGEN_CPU_SETS CACHE)
endif()

# The kernels keep vectors in structs, which the sizeless sets do not allow; SSSE3 adds nothing to SSE4.
set(disabled "HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
# It adds 16-bit floats and dot products to NEON, and no kernel uses either.
if(SUDOKUGEN_HIGHWAY_VERSION VERSION_GREATER_EQUAL 1.2)
  string(APPEND disabled "|HWY_NEON_BF16")
endif()
if(SUDOKUGEN_CPU_SETS)
  list(JOIN SUDOKUGEN_CPU_SETS "|HWY_" kept)
  # Highway gives each set a bit, and the better ones of x86 have those below SSSE3's.
  string(APPEND disabled "|((HWY_SSSE3-1)&~(HWY_${kept}))")
endif()
set(SUDOKUGEN_HIGHWAY_DEFINITIONS HWY_WANT_AVX3_DL "HWY_DISABLED_TARGETS=(${disabled})")
