find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Boost::unit_test_framework)

# bicert_test(NAME LIBRARIES...): one Boost.Test program from the sources of the calling folder.
function(bicert_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test-${name} ${sources})
  target_include_directories(test-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test-${name} PRIVATE
    BICERT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BICERT_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  target_compile_options(test-${name} PRIVATE $<$<CONFIG:Release>:-O1>)  # Quicker to compile.
  target_link_libraries(test-${name} PRIVATE test_main ${ARGN})
  add_test(NAME ${name} COMMAND test-${name})
endfunction()

# bicert_python_test(NAME): the unittest modules of the calling folder, which run the programs.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(python_test_environment
  BICERT_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
function(bicert_python_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${python_test_environment}")
endfunction()

# The library with its private headers.
add_library(solver_internals INTERFACE)
target_include_directories(solver_internals INTERFACE ${PROJECT_SOURCE_DIR}/solver)
target_link_libraries(solver_internals INTERFACE bicert)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
