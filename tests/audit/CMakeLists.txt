bicert_test(audit bicert-commands test_reference)
add_dependencies(test-audit bicert-cli)
