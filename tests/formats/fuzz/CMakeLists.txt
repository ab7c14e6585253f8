# The readers are compiled again here, with coverage and sanitizers. To run a target:
#   bin/fuzz-native -dict=FUZZ/keywords.dict -max_total_time=600 NEW_FOLDER FUZZ/seeds/native
set(solver ${PROJECT_SOURCE_DIR}/solver)
file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${solver}/formats/*.cpp ${solver}/audit/*claim.cpp)
list(FILTER readers EXCLUDE REGEX "write_certificate")

add_library(fuzzed_readers STATIC
  ${readers} ${solver}/numbers/rational.cpp ${solver}/model/model.cpp ${solver}/model/terms.cpp)
set_target_properties(fuzzed_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
find_package(ZLIB REQUIRED)
target_include_directories(fuzzed_readers PUBLIC ${solver} ${solver}/include)
target_link_libraries(fuzzed_readers PUBLIC Boost::headers nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_options(fuzzed_readers PUBLIC
  -O1 -UNDEBUG -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(fuzzed_readers PUBLIC -fsanitize=fuzzer,address,undefined)

foreach(name native instance claim)
  add_executable(fuzz-${name} ${name}.cpp)
  target_link_libraries(fuzz-${name} PRIVATE fuzzed_readers)
endforeach()
