find_package(GTest CONFIG REQUIRED)
find_package(rapidcheck CONFIG REQUIRED)

set(suites Boundaries Census CollisionClasses Dynamics Fhp Flows FluxField InitialCondition Kernels
  OutcomeFrequency Potential PotentialRules Random Ranks Refusals Samplers SurfaceTension Timeline
  FchcClasses FchcFlows FchcKernels FchcRanks FchcStates Permeability Pores SavedRuns ControlGroups
  Transport FchcColors FchcInterfaces Devices FchcPotentials Surfactant AmphiphilicWeights
  RockCurves SavedCurves Spheres Experiments)
list(TRANSFORM suites APPEND Test.cpp OUTPUT_VARIABLE sources)
add_executable(engine_tests Main.cpp FakeRanks.cpp ${sources})
# Their libraries' headers take longer to compile than the tests do.
set_target_properties(engine_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 5)
# Their time goes into the engine and the reference, and this halves that of compiling them.
target_compile_options(engine_tests PRIVATE -Og)
# The generator, the weights and the tiling are tested directly; all else goes through the public headers.
target_include_directories(engine_tests PRIVATE "${PROJECT_SOURCE_DIR}/kokkos_core/src")
target_compile_definitions(engine_tests PRIVATE LATTICEGAS_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures"
  LATTICEGAS_HAS_KOKKOS_3_7=$<VERSION_GREATER_EQUAL:${Kokkos_VERSION},3.7>)
target_link_libraries(engine_tests PRIVATE reference GTest::gmock Boost::boost rapidcheck)

include(GoogleTest)
# Tests run side by side, so each takes one thread.
gtest_discover_tests(engine_tests TEST_PREFIX engine. TEST_FILTER "-Kernels.*:FchcKernels.*"
  DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)

# The same bits when the work is cut up as for a GPU. One thread would hide its races.
add_test(NAME engine.Kernels.GpuShapes COMMAND engine_tests
  --gtest_filter=Kernels.*:FchcKernels.*-*InAPass:*LongRun*:*Strongest*:*OneFluidOrNone:*LastStep)
set_tests_properties(engine.Kernels.GpuShapes PROPERTIES COST 20
  ENVIRONMENT "OMP_NUM_THREADS=3;OMP_WAIT_POLICY=passive;LATTICEGAS_GPU_SHAPES=1")

# Matching the one-thread reference at each count shows that the bits do not depend on it.
foreach(threads 1 2 3)
  foreach(suite Kernels FchcKernels)
    add_test(NAME engine.${suite}.Threads${threads} COMMAND engine_tests --gtest_filter=${suite}.*)
    set_tests_properties(engine.${suite}.Threads${threads} PROPERTIES COST 15
      ENVIRONMENT "OMP_NUM_THREADS=${threads};OMP_WAIT_POLICY=passive")
  endforeach()
endforeach()
