add_library(reference STATIC reference/FchcReference.cpp reference/PairSum.cpp reference/Reference.cpp
  reference/SplitReference.cpp)
target_include_directories(reference PUBLIC reference)
target_compile_options(reference PUBLIC ${LATTICEGAS_WARNINGS})
target_link_libraries(reference PUBLIC LatticeGas::kokkos_core Random123)

add_executable(release_1_program fixtures/Release1Program.cpp)
target_compile_options(release_1_program PRIVATE ${LATTICEGAS_WARNINGS} -Werror)
target_link_libraries(release_1_program PRIVATE LatticeGas::kokkos_core)
add_test(NAME engine.ProgramOfRelease1 COMMAND release_1_program)
set_tests_properties(engine.ProgramOfRelease1 PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)

add_subdirectory(engine)
add_subdirectory(setup)
if(LATTICEGAS_PLUGIN)
  add_subdirectory(python)
endif()
