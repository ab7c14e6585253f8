find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# One folder a layer, lowest first. A layer includes only from those before it.
set(layers numbers model formats lp lattice context proof search mip bilevel checkpoint methods audit)
foreach(layer ${layers})
  file(GLOB_RECURSE layer_sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  set_source_files_properties(${layer_sources} PROPERTIES UNITY_GROUP ${layer})
  list(APPEND sources ${layer_sources})
endforeach()

add_library(bicert STATIC ${sources})
add_library(bicert::bicert ALIAS bicert)
target_compile_features(bicert PUBLIC cxx_std_20)
target_include_directories(bicert
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# Only the headers of nlohmann/json are used, so the installed library does not depend on it.
target_link_libraries(bicert
  PUBLIC Boost::headers
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads ZLIB::ZLIB)

add_subdirectory(cli)
