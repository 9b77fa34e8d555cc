# The Debian package, which `cpack` makes in the build folder.

execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/list-packages" use OUTPUT_VARIABLE packages)
separate_arguments(packages UNIX_COMMAND "${packages}")
# dpkg-shlibdeps adds the libraries, and ParaView in the one version that can load the plugin.
list(REMOVE_ITEM packages paraview)
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS scripts/debian-packages.txt)

# The engine holds code of these, whose licences ask to travel with it.
foreach(notice
    "kokkos:${Kokkos_DIR}/../../../LICENSE"
    "boost:/usr/share/doc/libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev/copyright"
    "highway:/usr/share/doc/libhwy-dev/copyright"
    "random123:/usr/share/doc/librandom123-dev/copyright")
  string(REGEX MATCH "([^:]*):(.*)" notice "${notice}")
  install(FILES "${CMAKE_MATCH_2}" TYPE DOC RENAME "copyright.${CMAKE_MATCH_1}" OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The LatticeGas contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ParaView plugin for immiscible lattice gases")
set(CPACK_PACKAGE_DESCRIPTION
  "Simulates oil and water by the rules of Rothman and Keller, or the particulate
model of Boghosian and Coveney. Measures the permeability of micro-CT scans.
Holds the plugin, the command and the Python package latticegas, the C++ engine
with its headers, the examples and the manual.")
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/debian/prerm")
include(CPack)
