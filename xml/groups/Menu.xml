<Shared>
  <ShowInMenu category="Lattice Gas"/>
</Shared>
