<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasStatistics" class="vtkLatticeGasStatistics"
                 label="Lattice Gas Statistics">
      <Documentation short_help="Summarise a state in one table row."
                     long_help="Summarise a state: saturations, flow rates, permeability and the shape of the oil.">
        Summarises a state in a table of one row, which suits Plot Data Over Time or a CSV file. The
        columns give the masses, momentum, saturations, flow rates and the shape of the oil. They
        include the permeability if a force, or an inlet and an outlet, drive a flow. Further
        columns give the mass and momentum that forces, walls and open sides have added since step
        0. If a column has no value, the field data Notes gives the reason.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Scales"/>
      <IntVectorProperty name="ComputePotentialEnergy" command="SetComputePotentialEnergy"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the column PotentialEnergy: the total energy of the state under the pair potential
          that the settings below select.
        </Documentation>
      </IntVectorProperty>
      <Include group="Potential"/>
      <Include group="CouplingsOfEnergy"/>
      <Include group="PotentialOfRun"/>
      <PropertyGroup label="Potential">
        <Property name="UsePotentialOfRun"/>
        <Include group="PotentialNames"/>
        <Property name="Couplings"/>
      </PropertyGroup>
      <Hints>
        <Include group="CommonHints"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
