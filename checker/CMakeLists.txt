# The checker. It needs nothing outside this folder but Boost's headers and zlib, and builds alone:
#   cmake -S checker -B build && cmake --build build && cmake --install build
cmake_minimum_required(VERSION 3.22)
project(bicert-check VERSION 1.0.0 LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  add_compile_options(-Wall -Wextra -Wshadow)
endif()

include(GNUInstallDirs)
find_package(Boost 1.74 REQUIRED)
find_package(ZLIB REQUIRED)

add_library(bicert_checker STATIC
  base/integer.cpp base/rational.cpp
  input/encoding.cpp input/gzip.cpp input/source.cpp
  kernel/parts.cpp kernel/problem.cpp kernel/refutation.cpp kernel/state.cpp kernel/tokens.cpp
  kernel/trace.cpp
  readers/auxiliary.cpp readers/files.cpp readers/match.cpp readers/mps.cpp readers/native.cpp
  readers/mps_text.cpp readers/native_text.cpp readers/reading.cpp readers/words.cpp
  program/check.cpp program/describe.cpp)
target_compile_features(bicert_checker PUBLIC cxx_std_20)
target_include_directories(bicert_checker
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(bicert_checker PRIVATE Boost::headers ZLIB::ZLIB)

add_executable(bicert-check program/main.cpp program/progress.cpp)
target_include_directories(bicert-check PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(bicert-check PRIVATE BICERT_CHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(bicert-check PRIVATE bicert_checker Boost::headers)

install(TARGETS bicert-check)
