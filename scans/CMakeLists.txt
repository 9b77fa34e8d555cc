add_library(scans STATIC
  Amira.cpp
  Archives.cpp
  Bmp.cpp
  Bytes.cpp
  Containers.cpp
  Formats.cpp
  Jpeg.cpp
  LegacyVtk.cpp
  MetaImage.cpp
  Nrrd.cpp
  NumPy.cpp
  Open.cpp
  Pages.cpp
  Placement.cpp
  Png.cpp
  Raw.cpp
  Refusals.cpp
  Scan.cpp
  Scrambling.cpp
  Slices.cpp
  Stack.cpp
  StoredArray.cpp
  Text.cpp
  Tiff.cpp
  TiffDescription.cpp
  TiffFile.cpp
  Vti.cpp
  VtiData.cpp
  Words.cpp
  segmentation/Sampling.cpp
  segmentation/ScanPores.cpp
  segmentation/Segmentation.cpp)
latticegas_make_private_library(scans)
target_link_libraries(scans
  PUBLIC LatticeGas::kokkos_core Boost::boost TIFF::TIFF UtfCpp
  PRIVATE Archive JPEG::JPEG LibLZMA::LibLZMA Lz4 PNG::PNG pugixml::pugixml ZLIB::ZLIB ${CMAKE_DL_LIBS})

add_executable(containers
  containers/Hdf5.cpp
  containers/Main.cpp
  containers/Matlab.cpp
  containers/Netcdf.cpp)
latticegas_make_private_library(containers)
set_target_properties(containers PROPERTIES
  OUTPUT_NAME latticegas-containers RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/LatticeGas")
target_link_libraries(containers PRIVATE Boost::boost Hdf5 Matio Netcdf)
add_dependencies(scans containers)

# The plugin and the Python module each look for that program in their own folder.
function(latticegas_link_containers_into folder)
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK "${PROJECT_BINARY_DIR}/lib/LatticeGas/latticegas-containers"
    "${folder}/latticegas-containers" SYMBOLIC)
endfunction()
if(LATTICEGAS_PLUGIN)
  install(TARGETS containers DESTINATION lib/LatticeGas)
endif()
