# One folder a job, lowest first. A folder includes only from those before it.
set(folders ../certificate_reader ../report program files output checker options commands mibs)
list(TRANSFORM folders APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB cli_sources CONFIGURE_DEPENDS ${patterns})
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")

# These folders are small and share their heavy headers, so a unity build takes them as two files.
foreach(source ${cli_sources})
  if(source MATCHES "/(certificate_reader|report)/[^/]*$")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP report)
  else()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP cli)
  endif()
endforeach()

add_library(bicert-commands STATIC ${cli_sources})
# Little time is spent here, and full optimisation would double the time to compile it.
target_compile_options(bicert-commands PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(bicert-commands PUBLIC ${PROJECT_SOURCE_DIR}/solver)
target_compile_definitions(bicert-commands PUBLIC BICERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(bicert-commands
  PUBLIC bicert
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json Threads::Threads ZLIB::ZLIB)

add_executable(bicert-cli main.cpp)
set_target_properties(bicert-cli PROPERTIES OUTPUT_NAME bicert)
target_link_libraries(bicert-cli PRIVATE bicert-commands)

add_executable(bicert-mibs mibs/main.cpp)
target_link_libraries(bicert-mibs PRIVATE bicert-commands)
