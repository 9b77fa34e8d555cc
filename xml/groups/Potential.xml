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
      A table that defines the pair potential when Potential is Table. It needs the columns r
      (distance) and phi (energy), and at least four rows, starting at r = 0.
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
      The quantity on which the pair potential acts. Color counts water as +1 and oil as -1, Mass
      counts every particle alike, and Rest particles counts only the particles at rest. Mass has no
      effect at order 1.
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
      The pair potential: the energy of two unit charges at the distance r. Gaussian is -exp(-r^2 /
      (2 Range^2)), and Nearest neighbor is -1 at r = 1. For Table, fill in TableRows, or connect a
      table with Change Input in the Edit menu. With Nearest neighbor and Table, the flux-field
      series is limited to order 1.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="Expression" command="SetExpression" number_of_elements="1"
                        default_values="-exp(-r^2/(2*Range^2))">
    <Documentation>
      The potential as a formula in r, the distance in lattice spacings. It must be finite from r =
      0 to the cutoff. It may use Range, pi, the usual mathematical functions, and if(condition,
      then, else).
    </Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="TableRows" command="AddTableRow" clean_command="ClearTableRows"
                        repeat_command="1" number_of_elements_per_command="2">
    <Documentation>
      The rows of the potential when Potential is Table and no table is connected. Each row holds a
      distance r, in lattice spacings, and the energy phi at that distance. Give at least four rows,
      starting at r = 0.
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
      A factor that multiplies the potential, in the same unit as Temperature. Only the ratio of the
      two matters, so you can leave this at 1. With the built-in potentials, a positive strength
      makes like charges attract.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Range" command="SetRange" number_of_elements="1" default_values="2">
    <DoubleRangeDomain name="range" min="0.1"/>
    <Documentation>
      The width of the potential, in lattice spacings. Typical values are 1 to 4. The run time grows
      as the square of the range.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Cutoff" command="SetCutoff" number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0" max="48"/>
    <Documentation>
      The distance beyond which the potential is 0, from 1 to 48 lattice spacings. The default, 0,
      uses 3 times Range, or up to 8 times if more than 2% of the potential would be lost. For a
      table it uses the last row. On FCHC the limit is 24 for diagnostics, 16 for a collision rule,
      and 10 for the rule Flux-field above order 1.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
