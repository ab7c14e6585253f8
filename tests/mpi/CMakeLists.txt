if(TARGET bicert-mpi)
  bicert_python_test(mpi)
  set_property(TEST mpi APPEND PROPERTY ENVIRONMENT BICERT_MPIEXEC=${MPIEXEC_EXECUTABLE})
endif()
