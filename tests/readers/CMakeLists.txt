# The solver's readers and the checker's, on the same files.
find_package(ZLIB REQUIRED)
bicert_test(readers solver_internals bicert_checker ZLIB::ZLIB)
target_compile_definitions(test-readers PRIVATE BICERT_PYTHON="${Python3_EXECUTABLE}")

find_path(GLPK_INCLUDE_DIR glpk.h)
find_library(GLPK_LIBRARY glpk)
find_path(COINUTILS_INCLUDE_DIR CoinMpsIO.hpp PATH_SUFFIXES coin coin-or)
find_library(COINUTILS_LIBRARY CoinUtils)
if(GLPK_INCLUDE_DIR AND GLPK_LIBRARY AND COINUTILS_INCLUDE_DIR AND COINUTILS_LIBRARY)
  target_sources(test-readers PRIVATE peers/peers.cpp)
  target_include_directories(test-readers SYSTEM PRIVATE ${GLPK_INCLUDE_DIR} ${COINUTILS_INCLUDE_DIR})
  target_link_libraries(test-readers PRIVATE ${GLPK_LIBRARY} ${COINUTILS_LIBRARY})
  target_compile_definitions(test-readers PRIVATE BICERT_HAS_PEERS)
else()
  message(WARNING "Without GLPK and CoinUtils, the readers are not compared with theirs.")
endif()

# The test's own code does little work, and compiles much sooner so.
target_compile_options(test-readers PRIVATE -O0)
