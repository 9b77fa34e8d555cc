find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)
find_package(Threads REQUIRED)

add_executable(engine_benchmarks EngineBenchmarks.cpp)
target_link_libraries(engine_benchmarks PRIVATE reference benchmark::benchmark Threads::Threads)

add_executable(fingerprints Fingerprints.cpp)
target_compile_options(fingerprints PRIVATE ${LATTICEGAS_WARNINGS})
target_link_libraries(fingerprints PRIVATE LatticeGas::kokkos_core Boost::boost)
