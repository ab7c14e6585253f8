bicert_test(formats solver_internals)

option(BICERT_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
if(BICERT_FUZZ)
  add_subdirectory(fuzz)
endif()
