<Shared>
  <IntVectorProperty name="Fluids" command="SetFluids" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Two"/>
      <Entry value="1" text="One"/>
      <Entry value="2" text="Three"/>
    </EnumerationDomain>
    <Documentation>
      Water and oil, or water alone, which takes half the time and memory. Three adds surfactant,
      for the rule Amphiphilic on a hexagonal lattice.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Lattice" command="SetLattice" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Hexagonal with rest"/>
      <Entry value="1" text="Hexagonal"/>
      <Entry value="2" text="FCHC"/>
    </EnumerationDomain>
    <Documentation>
      The hexagonal lattices are flat, and have six moving channels a site, with or without a
      seventh for a particle at rest. FCHC fills a volume, and has 24.
    </Documentation>
  </IntVectorProperty>
</Shared>
