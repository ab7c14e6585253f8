bicert_test(property test_reference bicert)
set_tests_properties(property PROPERTIES COST 30)  # The longest, so it starts first.
