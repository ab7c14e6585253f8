bicert_test(mutation test_reference bicert)
target_compile_definitions(test-mutation PRIVATE BICERT_PYTHON="${Python3_EXECUTABLE}")
