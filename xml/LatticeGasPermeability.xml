<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasPermeability" class="vtkLatticeGasPermeability"
                 label="Lattice Gas Permeability">
      <Documentation short_help="Measure the permeability of a scan."
                     long_help="Measure the absolute permeability of a segmented volume or picture.">
        Keeps the pores that connect the two ends, and drives a gas through them until the result is
        within the tolerance. The output Result lists the permeability, the porosities, the
        tortuosity and any doubts. Flow is the mean velocity, and Convergence the estimate by step.
      </Documentation>
      <Include group="ScanPhases"/>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          The sample repeats along every axis. Otherwise its sides are sealed, and its ends need not
          match.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.01">
        <Documentation>
          The run ends when twice the error is within this share of the result, from 0.0001 to 0.5.
        </Documentation>
      </DoubleVectorProperty>
      <Include group="ScanRun"/>
      <PropertyGroup label="Measurement">
        <Property name="Along"/>
        <Property name="VoxelSize"/>
        <Property name="Periodic"/>
        <Property name="Tolerance"/>
        <Property name="Refine"/>
        <Property name="Crop"/>
        <Property name="TimeLimit"/>
        <Property name="DryRun"/>
        <Property name="Seed"/>
        <Property name="ResumeFolder"/>
        <Property name="ArrayName"/>
        <Property name="ReleaseInput"/>
      </PropertyGroup>
      <OutputPort index="0" name="Result"/>
      <OutputPort index="1" name="Flow"/>
      <OutputPort index="2" name="Convergence"/>
      <Hints>
        <ShowInMenu category="Lattice Gas"/>
        <View type="SpreadSheetView" port="0"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
