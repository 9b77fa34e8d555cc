include(CMakePackageConfigHelpers)
include(GenerateExportHeader)

find_package(hwy 1.0.3 CONFIG REQUIRED)

add_library(kokkos_core SHARED
  src/boundaries/BodyForce.cpp
  src/boundaries/Boundaries.cpp
  src/boundaries/Embedding.cpp
  src/boundaries/Sides.cpp
  src/collisions/CollisionClasses.cpp
  src/collisions/CollisionTable.cpp
  src/initial/Discs.cpp
  src/initial/Equilibrium.cpp
  src/initial/Fill.cpp
  src/initial/Geometry.cpp
  src/initial/OilRegion.cpp
  src/lattice/State.cpp
  src/lattice/Validation.cpp
  src/observables/BlockSums.cpp
  src/observables/Blocks.cpp
  src/observables/Census.cpp
  src/observables/CoarseGrain.cpp
  src/observables/Energy.cpp
  src/observables/Flow.cpp
  src/observables/FluxField.cpp
  src/observables/Morphology.cpp
  src/observables/Transport.cpp
  src/potentials/Differentiation.cpp
  src/potentials/Potential.cpp
  src/ranks/Halo.cpp
  src/ranks/Ranks.cpp
  src/rules/Couplings.cpp
  src/rules/Outcomes.cpp
  src/rules/Rules.cpp
  src/runtime/Memory.cpp
  src/runtime/Runtime.cpp
  src/step/DeviceLattice.cpp
  src/step/Kernels.cpp
  src/step/Plan.cpp
  src/step/PortableStepper.cpp
  src/step/Simulation.cpp
  src/step/Timeline.cpp
  src/step/VectorStepper.cpp
  src/step/colliders/ChargeField.cpp
  src/step/colliders/FirstOrderField.cpp
  src/step/colliders/LocalColliders.cpp
  src/step/colliders/SweepCollider.cpp
  src/step/simd/Band.cpp
  src/step/simd/LookupTables.cpp
  src/step/simd/VectorKernels.cpp)
set_source_files_properties(src/step/simd/VectorKernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(Kokkos_DEVICES MATCHES "CUDA|HIP")
  target_compile_definitions(kokkos_core PRIVATE LATTICEGAS_ON_GPU)
endif()
add_library(LatticeGas::kokkos_core ALIAS kokkos_core)

set_target_properties(kokkos_core PROPERTIES
  OUTPUT_NAME latticegas_core
  VERSION "${PROJECT_VERSION}"
  SOVERSION "${PROJECT_VERSION_MAJOR}"
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
generate_export_header(kokkos_core BASE_NAME LATTICEGAS
  EXPORT_FILE_NAME include/latticegas/Export.hpp)

target_compile_features(kokkos_core PUBLIC cxx_std_17)
target_compile_options(kokkos_core PRIVATE ${LATTICEGAS_WARNINGS})
target_include_directories(kokkos_core
  PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE src)
target_link_libraries(kokkos_core PRIVATE Kokkos::kokkos Boost::boost hwy::hwy Random123)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Our copy of Kokkos must not clash with one that the host program brings.
  target_link_options(kokkos_core PRIVATE "LINKER:--exclude-libs,ALL")
endif()

install(TARGETS kokkos_core EXPORT LatticeGasEngine)
install(DIRECTORY include/ "${CMAKE_CURRENT_BINARY_DIR}/include/" TYPE INCLUDE)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/LatticeGas")
install(EXPORT LatticeGasEngine NAMESPACE LatticeGas:: FILE LatticeGasConfig.cmake
  DESTINATION "${package_folder}")
write_basic_package_version_file(LatticeGasConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/LatticeGasConfigVersion.cmake"
  DESTINATION "${package_folder}")
