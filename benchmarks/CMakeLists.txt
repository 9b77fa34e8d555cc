if(LATTICEGAS_TESTS)
  find_package(benchmark REQUIRED)
  find_package(Threads REQUIRED)
  # No test needs this target, so ./run build asks for it by name.
  add_executable(engine_benchmarks EXCLUDE_FROM_ALL EngineBenchmarks.cpp)
  target_link_libraries(engine_benchmarks PRIVATE reference benchmark::benchmark Threads::Threads)
endif()

add_executable(fingerprints check/Fingerprints.cpp check/RockComparisons.cpp
  check/RuleComparisons.cpp)
add_executable(timings EXCLUDE_FROM_ALL check/Timings.cpp)
foreach(program fingerprints timings)
  set_target_properties(${program} PROPERTIES UNITY_BUILD ON)
  target_compile_options(${program} PRIVATE ${LATTICEGAS_WARNINGS})
  target_link_libraries(${program} PRIVATE LatticeGas::kokkos_core)
endforeach()
target_link_libraries(fingerprints PRIVATE Boost::boost)

add_library(kokkos_events SHARED KokkosEvents.cpp)
add_executable(step_events StepEvents.cpp)
target_compile_options(step_events PRIVATE ${LATTICEGAS_WARNINGS})
target_compile_definitions(step_events PRIVATE
  LATTICEGAS_EVENTS_LIBRARY="$<TARGET_FILE:kokkos_events>"
  LATTICEGAS_TOOLS_VARIABLE="KOKKOS_$<IF:$<VERSION_LESS:${Kokkos_VERSION},3.7>,PROFILE_LIBRARY,TOOLS_LIBS>")
target_link_libraries(step_events PRIVATE LatticeGas::kokkos_core kokkos_events)
add_test(NAME gpu.StepsSuitAGpu COMMAND step_events)

# Every rule must give identical bits on any number of threads, and with its work split as for a
# GPU.
add_test(NAME threads.GiveTheSameBits COMMAND bash -c [[
  one=$(OMP_NUM_THREADS=1 "$0") &&
    diff <(echo "$one") <(OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive "$0") &&
    diff <(echo "$one") \
      <(OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive LATTICEGAS_GPU_SHAPES=1 "$0" --portable)]]
  $<TARGET_FILE:fingerprints>)
# These tests are long, and would otherwise start last.
set_tests_properties(gpu.StepsSuitAGpu threads.GiveTheSameBits PROPERTIES COST 15)
