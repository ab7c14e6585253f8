cmake_minimum_required(VERSION 3.22)
project(bicert VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Exact solver for bilevel mixed integer linear programs, with certificates")

option(BICERT_BUILD_TESTS "Build the test suite" OFF)
option(BICERT_WERROR "Treat compiler warnings as errors" OFF)
option(BICERT_STATIC_RUNTIME "Link the programs statically, for a quick start"
  ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${BICERT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-Wno-restrict)  # GCC 12 sees overlapping copies in "text" + string at -O3.
endif()

if(BICERT_STATIC_RUNTIME)
  set(Boost_USE_STATIC_LIBS ON)
  add_link_options(-static-libstdc++ -static-libgcc)
  find_library(BICERT_STATIC_ZLIB libz.a)
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static BICERT_CAN_LINK_STATICALLY)
  if(BICERT_STATIC_ZLIB AND BICERT_CAN_LINK_STATICALLY)
    set(links_statically ON)
    # Both, since an older build folder has the shared library in its cache.
    set(ZLIB_LIBRARY ${BICERT_STATIC_ZLIB})
    set(ZLIB_LIBRARY_RELEASE ${BICERT_STATIC_ZLIB})
  endif()
endif()

find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3.10 REQUIRED)

add_subdirectory(solver)
add_subdirectory(checker)

# Loading shared libraries takes as long as solving a small model.
if(links_statically)
  set_property(TARGET bicert-cli bicert-mibs bicert-check APPEND PROPERTY LINK_OPTIONS -static)
endif()

if(BICERT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()

include(cmake/Unity.cmake)
bicert_unify_by_folder(${PROJECT_SOURCE_DIR})
