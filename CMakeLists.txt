cmake_minimum_required(VERSION 3.22)
project(bicert VERSION 1.0.0 LANGUAGES NONE
  DESCRIPTION "Exact solver for bilevel mixed integer linear programs, with certificates")

include(cmake/Require.cmake)
bicert_require_compiler()
enable_language(CXX)

option(BICERT_BUILD_TESTS "Build the test suite" OFF)
option(BICERT_PYTHON "Build and install the Python package, as pip does" OFF)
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

if(BICERT_PYTHON)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
endif()

if(BICERT_STATIC_RUNTIME)
  set(Boost_USE_STATIC_LIBS ON)
  add_link_options(-static-libstdc++ -static-libgcc)
endif()
# A static zlib cannot go into Python's extension module.
if(BICERT_STATIC_RUNTIME AND NOT BICERT_PYTHON)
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

find_package(Boost 1.74 QUIET)
if(Boost_FOUND)  # Debian's packages of another version would replace this one.
  set(boost_in_use ${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR})
endif()
find_package(Boost 1.74 QUIET COMPONENTS program_options)
bicert_require(Boost_FOUND "Boost 1.74 or later, with Program_options"
  libboost-program-options${boost_in_use}-dev)
find_package(nlohmann_json 3.10 QUIET)
bicert_require(nlohmann_json_FOUND "nlohmann/json 3.10 or later" nlohmann-json3-dev)
find_package(ZLIB QUIET)
bicert_require(ZLIB_FOUND "zlib" zlib1g-dev)
if(BICERT_PYTHON)
  find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
  bicert_require(Python_FOUND "Python 3.10 or later, with its headers" python3-dev)
endif()
bicert_stop_if_any_is_missing()
if(PROJECT_IS_TOP_LEVEL AND NOT BICERT_PYTHON)
  set(MPI_CXX_SKIP_MPICXX ON)  # Only the C interface is used.
  find_package(MPI QUIET COMPONENTS CXX)
endif()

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

if(BICERT_PYTHON)
  add_subdirectory(python)
elseif(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()

include(cmake/Unity.cmake)
bicert_unify_by_folder(${PROJECT_SOURCE_DIR})
