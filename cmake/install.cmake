# `make install` and `make package`. The data keep the layout that they have in the checkout.

set(data share/nopal)
set(package lib/cmake/Nopal)

install(TARGETS nopal EXPORT NopalTargets DESTINATION bin)
install(TARGETS nopal-interface-compiler nopal_api nopal_interface nopal_core nopal_scheduler nopal_thorns
        EXPORT NopalTargets DESTINATION lib/nopal)
install(DIRECTORY core scheduler DESTINATION include/nopal FILES_MATCHING PATTERN *.hpp PATTERN test EXCLUDE)
install(FILES "${generated}/flesh_version.hpp" DESTINATION include/nopal)
list(TRANSFORM NOPAL_COMPATIBILITY_HEADERS APPEND / OUTPUT_VARIABLE folders)
install(DIRECTORY ${folders} DESTINATION include/nopal/compatibility)
install(FILES testsuites/support/test_run.hpp DESTINATION include/nopal/testsuites/support)

install(FILES README.md CONTRIBUTING.md CITATION.cff DESTINATION ${data})
install(FILES tools/README.md DESTINATION ${data}/tools)
install(FILES scheduler/run/interface.yaml DESTINATION ${data}/scheduler/run)
install(FILES testsuites/support/test_run.cpp DESTINATION ${data}/testsuites/support)
install(DIRECTORY docs examples parfiles testsuites DESTINATION ${data}
        PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE REGEX "/testsuites/(data|end_to_end|support|validation)$" EXCLUDE)
install(DIRECTORY tools/machines tools/plots tools/thorn_template DESTINATION ${data}/tools
        PATTERN __pycache__ EXCLUDE REGEX tools/plots/test EXCLUDE)
install(FILES tools/cli/completion.bash DESTINATION share/bash-completion/completions RENAME nopal)

set(installed_thorns "")
foreach(folder IN LISTS NOPAL_THORN_FOLDERS)
  string(REGEX MATCH "[^/]+/[^/]+$" place "${folder}")
  install(FILES "${folder}/interface.yaml" "${folder}/README.md" DESTINATION ${data}/thorns/${place} OPTIONAL)
  if(EXISTS "${folder}/include")
    install(DIRECTORY "${folder}/include" DESTINATION ${data}/thorns/${place})
  endif()
  list(APPEND installed_thorns thorns/${place})
endforeach()

include(CMakePackageConfigHelpers)
configure_package_config_file(cmake/NopalConfig.cmake.in package/NopalConfig.cmake
                              INSTALL_DESTINATION ${package} PATH_VARS data)
write_basic_package_version_file(package/NopalConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT NopalTargets NAMESPACE Nopal:: DESTINATION ${package})
install(FILES "${PROJECT_BINARY_DIR}/package/NopalConfig.cmake" "${PROJECT_BINARY_DIR}/package/NopalConfigVersion.cmake"
              cmake/compiler_test.cpp.in cmake/dependencies.cmake cmake/thorns.cmake cmake/thorn_project.cmake DESTINATION ${package})

list(GET processor 0 processor)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME nopal)
set(CPACK_PACKAGE_CONTACT "The Nopal project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Numerical relativity on adaptive meshes")
set(CPACK_PACKAGE_DESCRIPTION "Evolves black holes and scalar fields, and analyses their waves.
Compiled with ${processor}.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, python3-h5py, python3-matplotlib, python3-yaml")
# What building a thorn needs.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, cmake, make, pkg-config, libfmt-dev, libgmock-dev, libgsl-dev, \
libhdf5-openmpi-dev, libmuparser-dev, libopenmpi-dev, libyaml-cpp-dev, zlib1g-dev")
include(CPack)
