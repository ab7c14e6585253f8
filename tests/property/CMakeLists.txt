bicert_test(property test_reference bicert)
