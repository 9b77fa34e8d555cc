<Shared>
  <IntVectorProperty name="Fluids" command="SetFluids" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Two"/>
      <Entry value="1" text="One"/>
      <Entry value="2" text="Three"/>
    </EnumerationDomain>
    <Documentation>
      The number of fluids. Two means water and oil. One means water alone, which takes half the
      time and memory. Three adds surfactant, for the rule Amphiphilic on a hexagonal lattice.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Lattice" command="SetLattice" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Hexagonal with rest"/>
      <Entry value="1" text="Hexagonal"/>
      <Entry value="2" text="FCHC"/>
    </EnumerationDomain>
    <Documentation>
      The hexagonal lattices are 2D. Each site has six channels for moving particles, and Hexagonal
      with rest adds a seventh for a particle at rest. FCHC (face-centred hypercubic) is the 3D
      lattice, with 24 channels per site.
    </Documentation>
  </IntVectorProperty>
</Shared>
