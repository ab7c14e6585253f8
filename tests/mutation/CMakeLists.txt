bicert_test(mutation test_reference bicert)
