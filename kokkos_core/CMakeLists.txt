include(CMakePackageConfigHelpers)
include(GenerateExportHeader)

add_library(kokkos_core SHARED
  src/core/blocks/Blocks.cpp
  src/core/blocks/Moments.cpp
  src/core/initial/Equilibrium.cpp
  src/core/ledger/Budget.cpp
  src/core/ledger/Ledger.cpp
  src/core/pores/Cells.cpp
  src/core/pores/Connectivity.cpp
  src/core/pores/DistanceTransform.cpp
  src/core/pores/FlowWarnings.cpp
  src/core/pores/Links.cpp
  src/core/pores/Network.cpp
  src/core/pores/Orientation.cpp
  src/core/pores/PoreMask.cpp
  src/core/pores/PoreSurvey.cpp
  src/core/pores/Sample.cpp
  src/core/potentials/ChargeField.cpp
  src/core/potentials/Correlations.cpp
  src/core/potentials/Couplings.cpp
  src/core/potentials/Differentiation.cpp
  src/core/potentials/Potential.cpp
  src/core/potentials/PotentialRules.cpp
  src/core/potentials/Tensors.cpp
  src/core/ranks/Halo.cpp
  src/core/ranks/Ranks.cpp
  src/core/runtime/ControlGroups.cpp
  src/core/runtime/Devices.cpp
  src/core/runtime/FreeMemory.cpp
  src/core/runtime/Gpu.cpp
  src/core/runtime/Kernels.cpp
  src/core/runtime/Launch.cpp
  src/core/runtime/Memory.cpp
  src/core/runtime/Profiling.cpp
  src/core/runtime/Runtime.cpp
  src/core/runtime/Threads.cpp
  src/core/state/Embedding.cpp
  src/core/state/State.cpp
  src/core/state/Validation.cpp
  src/fchc/Engine.cpp
  src/fchc/Model.cpp
  src/fchc/boundaries/FreeSlipWalls.cpp
  src/fchc/boundaries/Sides.cpp
  src/fchc/cell/CellGas.cpp
  src/fchc/classes/ClassTable.cpp
  src/fchc/classes/CollisionClasses.cpp
  src/fchc/classes/Symmetry.cpp
  src/fchc/flow/CellMasses.cpp
  src/fchc/flow/DrivenGas.cpp
  src/fchc/flow/Layout.cpp
  src/fchc/flow/Start.cpp
  src/fchc/flow/VelocitySums.cpp
  src/fchc/initial/Fill.cpp
  src/fchc/initial/Geometry.cpp
  src/fchc/kernels/chains/ChainBatch.cpp
  src/fchc/kernels/chains/ChainSampler.cpp
  src/fchc/kernels/chains/Charges.cpp
  src/fchc/kernels/chains/MixedSites.cpp
  src/fchc/kernels/chains/Sweeps.cpp
  src/fchc/kernels/portable/GpuCollisions.cpp
  src/fchc/kernels/portable/PortableStepper.cpp
  src/fchc/kernels/vector/Gather.cpp
  src/fchc/kernels/vector/VectorKernels.cpp
  src/fchc/kernels/vector/VectorStepper.cpp
  src/fchc/observables/CountSums.cpp
  src/fchc/observables/Counts.cpp
  src/fchc/observables/Morphology.cpp
  src/fchc/observables/OfStates.cpp
  src/fchc/reservoirs/ReservoirGas.cpp
  src/fchc/rules/ChainRule.cpp
  src/fchc/rules/SplitCollision.cpp
  src/fchc/rules/Tables.cpp
  src/fchc/rules/TwoFluids.cpp
  src/fchc/storage/ColorPlanes.cpp
  src/fchc/storage/DeviceLattice.cpp
  src/fchc/storage/Slices.cpp
  src/hexagonal/Engine.cpp
  src/hexagonal/Model.cpp
  src/hexagonal/boundaries/BodyForce.cpp
  src/hexagonal/boundaries/Sides.cpp
  src/hexagonal/classes/CollisionClasses.cpp
  src/hexagonal/classes/CollisionTable.cpp
  src/hexagonal/classes/LookupTables.cpp
  src/hexagonal/classes/MixtureTable.cpp
  src/hexagonal/initial/Coats.cpp
  src/hexagonal/initial/Discs.cpp
  src/hexagonal/initial/Fill.cpp
  src/hexagonal/initial/Geometry.cpp
  src/hexagonal/initial/OilRegion.cpp
  src/hexagonal/kernels/Plan.cpp
  src/hexagonal/kernels/portable/AmphiphilicStepper.cpp
  src/hexagonal/kernels/portable/FirstOrderField.cpp
  src/hexagonal/kernels/portable/PortableStepper.cpp
  src/hexagonal/kernels/portable/SweepStepper.cpp
  src/hexagonal/kernels/vector/Band.cpp
  src/hexagonal/kernels/vector/VectorKernels.cpp
  src/hexagonal/kernels/vector/VectorStepper.cpp
  src/hexagonal/observables/Census.cpp
  src/hexagonal/observables/CensusSums.cpp
  src/hexagonal/observables/CoarseGrain.cpp
  src/hexagonal/observables/Displacements.cpp
  src/hexagonal/observables/MixtureSums.cpp
  src/hexagonal/observables/Morphology.cpp
  src/hexagonal/observables/SiteCorrelations.cpp
  src/hexagonal/rules/Amphiphilic.cpp
  src/hexagonal/rules/Outcomes.cpp
  src/hexagonal/rules/Rules.cpp
  src/hexagonal/storage/DeviceLattice.cpp
  src/run/Averages.cpp
  src/run/Checks.cpp
  src/run/Models.cpp
  src/run/PressureDrop.cpp
  src/run/Simulation.cpp
  src/run/Starts.cpp
  src/run/Timeline.cpp
  src/run/Transport.cpp
  src/run/Warnings.cpp
  src/run/energy/Energy.cpp
  src/run/energy/FluxField.cpp
  src/run/viscosity/ShearWave.cpp
  src/run/viscosity/StressDecay.cpp
  src/rock/permeability/Estimate.cpp
  src/rock/permeability/Flow.cpp
  src/rock/permeability/Permeability.cpp
  src/rock/permeability/Protocol.cpp
  src/rock/permeability/SavedRun.cpp
  src/rock/permeability/Tortuosity.cpp
  src/rock/sample/Findings.cpp
  src/rock/sample/Flood.cpp
  src/rock/sample/Margins.cpp
  src/rock/sample/Masks.cpp
  src/rock/sample/RockSample.cpp
  src/rock/sample/SamplePlan.cpp
  src/rock/sample/Spheres.cpp
  src/rock/sample/Texture.cpp
  src/rock/saving/RunFile.cpp
  src/rock/curves/Morphological.cpp
  src/rock/curves/Notes.cpp
  src/rock/curves/PhaseFlows.cpp
  src/rock/curves/Points.cpp
  src/rock/curves/QuasiStatic.cpp
  src/rock/curves/RockCurves.cpp
  src/rock/curves/Schedule.cpp
  src/rock/curves/Setup.cpp
  src/rock/sample/SharpEdges.cpp
  src/rock/calibration/EntryPressures.cpp
  src/rock/calibration/Fluids.cpp
  src/rock/calibration/Slit.cpp
  src/rock/calibration/Wetting.cpp
  src/rock/experiments/Experiment.cpp
  src/rock/experiments/ExperimentRun.cpp
  src/rock/experiments/SavedExperiment.cpp
  src/rock/experiments/StoppingCriterion.cpp
  src/rock/drainage/Drainage.cpp
  src/rock/drainage/Pressures.cpp
  src/rock/steady/Start.cpp
  src/rock/steady/SteadyFlow.cpp)
set_source_files_properties(src/fchc/kernels/vector/Gather.cpp src/hexagonal/kernels/vector/VectorKernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Arm and GPUs would fuse products with sums, and round the tables of a rule otherwise than x86.
target_compile_options(kokkos_core PRIVATE -ffp-contract=off)
if(Kokkos_DEVICES MATCHES "CUDA|HIP")
  latticegas_compile_for_gpu(kokkos_core)
else()
  target_sources(kokkos_core PRIVATE src/fchc/kernels/portable/CpuCollisions.cpp)
endif()
add_library(LatticeGas::kokkos_core ALIAS kokkos_core)

set_target_properties(kokkos_core PROPERTIES
  OUTPUT_NAME latticegas_core
  VERSION "${PROJECT_VERSION}"
  SOVERSION "${PROJECT_VERSION_MAJOR}"
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  # The headers of Kokkos take longer to compile than most sources do.
  UNITY_BUILD ON)
generate_export_header(kokkos_core BASE_NAME LATTICEGAS
  EXPORT_FILE_NAME include/latticegas/Export.hpp)

configure_file(src/core/runtime/Build.hpp.in private/core/runtime/Build.hpp @ONLY)
target_compile_features(kokkos_core PUBLIC cxx_std_17)
target_compile_options(kokkos_core PRIVATE ${LATTICEGAS_WARNINGS})
target_include_directories(kokkos_core
  PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE src "${CMAKE_CURRENT_BINARY_DIR}/private")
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
