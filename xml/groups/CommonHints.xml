<Shared>
  <ShowInMenu category="Lattice Gas"/>
  <InitializationHelper class="vtkSMLatticeGasColorMaps"/>
</Shared>
