vtk_module_add_module(LatticeGas::Filters FORCE_STATIC
  CLASSES
    vtkLatticeGasAlgorithm
    vtkLatticeGasCoarseGrain
    vtkLatticeGasCollisionClasses
    vtkLatticeGasFluxField
    vtkLatticeGasParticles
    vtkLatticeGasPotentialAlgorithm
    vtkLatticeGasSource
    vtkLatticeGasStep
  SOURCES
    data/ClassDrawing.cpp
    data/FieldsImage.cpp
    data/InputState.cpp
    data/OutputState.cpp
    data/StateMetadata.cpp
    data/TensorArrays.cpp
    pipeline/Frames.cpp
    potentials/Expression.cpp
    potentials/Table.cpp)
vtk_module_link(LatticeGas::Filters PRIVATE LatticeGas::kokkos_core)
# VTK's macros leave stray semicolons.
vtk_module_compile_options(LatticeGas::Filters PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)
