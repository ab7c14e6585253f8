bicert_python_test(cli)
