if(TARGET bicert-cluster)
  bicert_test(cluster bicert-cluster)
  set_tests_properties(cluster PROPERTIES ENVIRONMENT
    "OMPI_MCA_ess_singleton_isolated=1;OMPI_MCA_pml=ob1;OMPI_MCA_btl=self")
endif()
