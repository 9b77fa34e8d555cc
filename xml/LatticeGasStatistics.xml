<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasStatistics" class="vtkLatticeGasStatistics"
                 label="Lattice Gas Statistics">
      <Documentation short_help="Sum a state up in one row."
                     long_help="Sum a state up: saturation, flow, permeability and shape.">
        Gives a table of one row, for Plot Data Over Time or a CSV file: masses, momentum,
        saturations, flow rates, permeability under a force or between an inlet and an outlet, the
        shape of the oil, and all that forces, walls and open sides have added since step 0. The
        field data Notes says why a column has no value.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Scales"/>
      <IntVectorProperty name="ComputePotentialEnergy" command="SetComputePotentialEnergy"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the column PotentialEnergy, for the potential below.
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
