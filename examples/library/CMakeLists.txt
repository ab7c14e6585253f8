# Builds against an installed bicert, or with -DBICERT_GIT_URL=... against a fresh clone.
cmake_minimum_required(VERSION 3.22)
project(bicert-example LANGUAGES CXX)

if(BICERT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(bicert GIT_REPOSITORY ${BICERT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(bicert)
else()
  find_package(bicert 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE bicert::bicert)
