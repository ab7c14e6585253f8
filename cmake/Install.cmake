# What `cmake --install` and the Debian package hold. checker/ installs its own program.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS bicert-cli bicert-mibs)
if(TARGET bicert-mpi)
  install(TARGETS bicert-mpi)
endif()
install(TARGETS bicert EXPORT bicertTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY solver/include/ TYPE INCLUDE)
install(DIRECTORY man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md SPEC.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/bicert)
write_basic_package_version_file(bicertConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT bicertTargets NAMESPACE bicert:: DESTINATION ${package_folder})
configure_file(cmake/bicertConfig.cmake.in bicertConfig.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/bicertConfig.cmake ${PROJECT_BINARY_DIR}/bicertConfigVersion.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bicert project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
  "Every answer comes with a proof, which the separate program bicert-check
validates in exact arithmetic. Includes the C++ library and its CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev, zlib1g-dev")
include(CPack)
