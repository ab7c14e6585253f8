bicert_test(lp solver_internals)
