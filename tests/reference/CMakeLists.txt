# The brute-force reference and the random models that the property and mutation tests share.
# It takes the solver's data types from the public headers and links none of its code.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(test_reference STATIC ${sources})
target_include_directories(test_reference
  PUBLIC ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/solver/include)
target_link_libraries(test_reference PUBLIC Boost::headers bicert_checker)
