<Shared>
  <IntVectorProperty name="Fluids" command="SetFluids" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Two"/>
      <Entry value="1" text="One"/>
    </EnumerationDomain>
    <Documentation>Water and oil, or water alone.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Lattice" command="SetLattice" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Hexagonal with rest"/>
      <Entry value="1" text="Hexagonal"/>
    </EnumerationDomain>
    <Documentation>
      Six moving channels a site, with or without a seventh for a particle at rest.
    </Documentation>
  </IntVectorProperty>
</Shared>
