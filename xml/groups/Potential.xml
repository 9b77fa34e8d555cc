<Shared>
  <InputProperty name="Table" command="SetInputConnection" port_index="1">
    <ProxyGroupDomain name="groups">
      <Group name="sources"/>
      <Group name="filters"/>
    </ProxyGroupDomain>
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkTable"/>
    </DataTypeDomain>
    <Documentation>
      For the potential Table: the columns r and phi, in at least four rows from r = 0.
    </Documentation>
    <Hints>
      <Optional/>
    </Hints>
  </InputProperty>
  <IntVectorProperty name="Charge" command="SetCharge" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Color"/>
      <Entry value="1" text="Mass"/>
      <Entry value="2" text="Rest particles"/>
    </EnumerationDomain>
    <Documentation>
      What feels the potential: water minus oil, every particle alike, or the particles at rest.
      Mass has no effect at order 1.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Potential" command="SetPotential" number_of_elements="1"
                     default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Gaussian"/>
      <Entry value="1" text="Nearest neighbor"/>
      <Entry value="2" text="Expression"/>
      <Entry value="3" text="Table"/>
    </EnumerationDomain>
    <Documentation>
      The energy of two unit charges r apart. Gaussian is -exp(-r^2 / 2 Range^2), and Nearest
      neighbor is -1 at r = 1. For Table, fill in TableRows or connect a table with Edit, Change
      Input. Nearest neighbor and Table have a series of order 1 only.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="Expression" command="SetExpression" number_of_elements="1"
                        default_values="-exp(-r^2/(2*Range^2))">
    <Documentation>
      A formula in r, the distance in lattice spacings, that is finite from r = 0 to the cutoff. It
      may use Range, pi, the usual functions, and if(condition, then, else).
    </Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="TableRows" command="AddTableRow" clean_command="ClearTableRows"
                        repeat_command="1" number_of_elements_per_command="2">
    <Documentation>
      For the potential Table, if no table is connected: pairs of a distance r, in lattice
      spacings, and the energy phi there. Give at least four, from r = 0.
    </Documentation>
    <Hints>
      <ShowComponentLabels>
        <ComponentLabel component="0" label="r"/>
        <ComponentLabel component="1" label="phi"/>
      </ShowComponentLabels>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Strength" command="SetStrength" number_of_elements="1"
                        default_values="1">
    <DoubleRangeDomain name="range"/>
    <Documentation>
      Multiplies the potential, in the unit of Temperature; only their ratio matters, so 1 serves.
      With the built-in ones, like charges attract if it is positive.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Range" command="SetRange" number_of_elements="1" default_values="2">
    <DoubleRangeDomain name="range" min="0.1"/>
    <Documentation>
      The width of the potential, in lattice spacings; 1 to 4 is usual. Time grows with its square.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Cutoff" command="SetCutoff" number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0" max="48"/>
    <Documentation>
      The potential is 0 beyond this many lattice spacings, from 1 to 48. 0 takes three ranges, or
      up to eight if that would drop more than 2% of it; for a table, its last row. On FCHC the
      limit is 24, for a rule 16, and for the rule Flux-field beyond order 1 it is 10.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
