bicert_test(report bicert-commands)
