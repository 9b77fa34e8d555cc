add_library(reference STATIC reference/Reference.cpp)
target_include_directories(reference PUBLIC reference)
target_compile_options(reference PUBLIC ${LATTICEGAS_WARNINGS})
target_link_libraries(reference PUBLIC LatticeGas::kokkos_core Random123)

add_subdirectory(engine)
