# What is installed besides the engine and the plugin, which have rules of their own.

set(CMAKE_INSTALL_DOCDIR share/doc/latticegas)
set(shared share/latticegas)
install(DIRECTORY examples data DESTINATION ${shared} PATTERN __pycache__ EXCLUDE)
install(PROGRAMS scripts/with-display DESTINATION ${shared})
install(PROGRAMS scripts/latticegas-demo DESTINATION bin)
install(FILES cmake/ParaViewOnDebian13.cmake DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/LatticeGas")
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# ParaView's macros install the archives that went into the plugin too.
install(CODE [[
  set(archives ${CMAKE_INSTALL_MANIFEST_FILES})
  list(FILTER archives INCLUDE REGEX "/libvtkLatticeGas[A-Za-z]*\\.a$")
  list(TRANSFORM archives PREPEND "$ENV{DESTDIR}")
  file(REMOVE ${archives})]])

# Unless a variable names another, bin/plugins is the one folder from which all of ParaView's
# programs load plugins by themselves.
install(CODE [[
  if(EXISTS "${CMAKE_INSTALL_PREFIX}/bin/pvserver")
    set(link "${CMAKE_INSTALL_PREFIX}/bin/plugins/LatticeGas")
    file(MAKE_DIRECTORY "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/bin/plugins")
    file(CREATE_LINK ../../lib/LatticeGas "$ENV{DESTDIR}${link}" SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${link}")
  else()
    file(REAL_PATH "${CMAKE_INSTALL_PREFIX}/lib/LatticeGas" folder)
    message(STATUS "For ParaView to find it: export PV_PLUGIN_PATH=\"${folder}\"")
  endif()]])
