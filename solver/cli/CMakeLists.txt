file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp mibs/*.cpp ../report/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")

add_library(bicert-commands STATIC ${cli_sources})
target_include_directories(bicert-commands PUBLIC ${PROJECT_SOURCE_DIR}/solver)
target_compile_definitions(bicert-commands PUBLIC BICERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(bicert-commands
  PUBLIC bicert Boost::json
  PRIVATE Boost::program_options Threads::Threads ZLIB::ZLIB)

# The program joins the default build once the library can read and solve a model.
if(NOT (sources MATCHES "/formats/" AND sources MATCHES "/methods/"))
  set(not_yet EXCLUDE_FROM_ALL)
  set(BICERT_NOT_YET ON CACHE INTERNAL "")
else()
  unset(BICERT_NOT_YET CACHE)
endif()

add_executable(bicert-cli ${not_yet} main.cpp)
set_target_properties(bicert-cli PROPERTIES OUTPUT_NAME bicert)
target_link_libraries(bicert-cli PRIVATE bicert-commands)

add_executable(bicert-mibs ${not_yet} mibs/main.cpp)
target_link_libraries(bicert-mibs PRIVATE bicert-commands)
