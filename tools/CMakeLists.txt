add_executable(anneal_gates AnnealGates.cpp)
target_compile_options(anneal_gates PRIVATE ${LATTICEGAS_WARNINGS} -ffp-contract=off)
target_link_libraries(anneal_gates PRIVATE LatticeGas::kokkos_core)

add_executable(calibrate_curves CalibrateCurves.cpp)
target_compile_options(calibrate_curves PRIVATE ${LATTICEGAS_WARNINGS})
target_link_libraries(calibrate_curves PRIVATE LatticeGas::kokkos_core)
