# ParaView builds a shared plugin only in a shared build.
set(BUILD_SHARED_LIBS ON)
set(_paraview_plugin_default_LatticeGas ON)
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  REQUIRES_MODULES required_modules
  HIDE_PLUGINS_FROM_CACHE ON)

foreach(module IN LISTS required_modules)
  if(NOT TARGET "${module}")
    message(FATAL_ERROR "The ParaView in ${ParaView_DIR} lacks the module ${module}. "
      "Set ParaView_DIR to one that has it, or pass -DLATTICEGAS_PLUGIN=OFF.")
  endif()
endforeach()

# The plugin finds its filters beside it, and they the engine, wherever the prefix is moved.
file(RELATIVE_PATH to_engine "${CMAKE_INSTALL_PREFIX}/lib/LatticeGas" "${CMAKE_INSTALL_FULL_LIBDIR}")
list(APPEND CMAKE_INSTALL_RPATH "$ORIGIN" "$ORIGIN/${to_engine}")
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF)
