add_library(datasets STATIC
  Advice.cpp
  Arrays.cpp
  ExaminedEnergy.cpp
  Fields.cpp
  IgnoredSettings.cpp
  Properties.cpp
  RuleMetadata.cpp
  Rules.cpp
  Scans.cpp
  SeriesConvergence.cpp
  Starts.cpp
  StateArrays.cpp
  StateMetadata.cpp
  States.cpp
  VtiFile.cpp
  measurements/Curves.cpp
  measurements/Drainage.cpp
  measurements/FileLock.cpp
  measurements/Measurement.cpp
  measurements/Permeability.cpp
  measurements/RelativePermeability.cpp
  measurements/RockCurves.cpp
  measurements/ScanInput.cpp
  measurements/Swof.cpp
  potentials/Choice.cpp
  potentials/Expression.cpp
  potentials/RecordedRows.cpp
  potentials/Sheet.cpp
  potentials/Table.cpp)
latticegas_make_private_library(datasets)
target_link_libraries(datasets PUBLIC scans PRIVATE MuParser pugixml::pugixml)

set(patterns kokkos_core/*.?pp scans/*.?pp datasets/*.?pp)
list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/")
file(GLOB_RECURSE deciding CONFIGURE_DEPENDS ${patterns})
list(JOIN deciding "\n" lines)
file(CONFIGURE OUTPUT deciding.txt CONTENT "@lines@" @ONLY)
add_custom_command(OUTPUT Digest.cpp
  COMMAND "${CMAKE_COMMAND}" -DLIST=deciding.txt -DOUTPUT=Digest.cpp
    -P "${PROJECT_SOURCE_DIR}/cmake/Digest.cmake"
  DEPENDS ${deciding} "${CMAKE_CURRENT_BINARY_DIR}/deciding.txt")
target_sources(datasets PRIVATE Digest.cpp)
set_source_files_properties(Digest.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
