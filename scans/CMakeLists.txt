add_library(scans STATIC
  Amira.cpp
  Bmp.cpp
  Bytes.cpp
  Jpeg.cpp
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
  PRIVATE JPEG::JPEG LibLZMA::LibLZMA Lz4 Minizip PNG::PNG pugixml::pugixml ZLIB::ZLIB)
