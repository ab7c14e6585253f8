cmake_minimum_required(VERSION 3.22)
project(bicert VERSION 1.0.0 LANGUAGES CXX)

option(BICERT_BUILD_TESTS "Build the test suite" OFF)
option(BICERT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${BICERT_WERROR}>:-Werror>)

find_package(Boost 1.81 REQUIRED)

add_subdirectory(solver)

if(BICERT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
