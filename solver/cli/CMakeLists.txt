# bicert_cli_library(NAME FOLDER...): one folder a job, lowest first. A folder includes only from
# those before it. They are small and share their heavy headers, so a unity build takes them as one.
function(bicert_cli_library name)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})

  add_library(bicert-${name} STATIC ${sources})
  # Little time is spent here, and full optimisation would double the time to compile it.
  target_compile_options(bicert-${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_include_directories(bicert-${name} PUBLIC ${PROJECT_SOURCE_DIR}/solver)
  target_compile_definitions(bicert-${name} PUBLIC BICERT_VERSION="${PROJECT_VERSION}")
  target_link_libraries(bicert-${name}
    PUBLIC bicert
    PRIVATE nlohmann_json::nlohmann_json Threads::Threads ZLIB::ZLIB)
endfunction()

# The Python package links the first of these too.
bicert_cli_library(results ../certificate_reader ../report files output)
bicert_cli_library(commands program checker options commands mibs)
target_link_libraries(bicert-commands PUBLIC bicert-results PRIVATE Boost::program_options)

add_executable(bicert-cli main.cpp)
set_target_properties(bicert-cli PROPERTIES OUTPUT_NAME bicert)
target_link_libraries(bicert-cli PRIVATE bicert-commands)

add_executable(bicert-mibs mibs/main.cpp)
target_link_libraries(bicert-mibs PRIVATE bicert-commands)

if(MPI_FOUND)
  bicert_cli_library(cluster ../cluster)
  target_link_libraries(bicert-cluster PRIVATE MPI::MPI_CXX)
  add_executable(bicert-mpi mpi/main.cpp)
  target_compile_options(bicert-mpi PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(bicert-mpi PRIVATE bicert-cluster bicert-commands)
endif()
