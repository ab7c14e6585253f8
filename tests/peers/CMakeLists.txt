# The real Pyomo, PAO, HiGHS and Cbc. Whether they are there is asked when the test runs.
add_test(NAME peers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR}/venv
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(peers PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${python_test_environment}")
