# bicert-check-proved and scripts/prove. Whether they can run is asked when the test does.
bicert_python_test(proved)
set_tests_properties(proved PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped")
