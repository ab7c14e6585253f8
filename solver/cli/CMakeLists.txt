file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp mibs/*.cpp ../report/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")

add_library(bicert-commands STATIC ${cli_sources})
target_include_directories(bicert-commands PUBLIC ${PROJECT_SOURCE_DIR}/solver)
target_compile_definitions(bicert-commands PUBLIC BICERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(bicert-commands
  PUBLIC bicert Boost::json
  PRIVATE Boost::program_options Threads::Threads ZLIB::ZLIB)

add_executable(bicert-cli main.cpp)
set_target_properties(bicert-cli PROPERTIES OUTPUT_NAME bicert)
target_link_libraries(bicert-cli PRIVATE bicert-commands)

add_executable(bicert-mibs mibs/main.cpp)
target_link_libraries(bicert-mibs PRIVATE bicert-commands)
