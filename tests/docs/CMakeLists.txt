bicert_python_test(docs)
