<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasPermeability" class="vtkLatticeGasPermeability"
                 label="Lattice Gas Permeability">
      <Documentation short_help="Measure the permeability of a scan."
                     long_help="Measure the absolute permeability of a segmented 3D volume or 2D image.">
        Measures the absolute permeability of a segmented scan. It simulates single-phase Stokes
        flow through the pores that connect the inlet to the outlet, until the result is within the
        tolerance. The output Result lists the permeability, the total and connected porosities, the
        tortuosity and any warnings. The output Flow holds the mean velocity field, and Convergence
        holds the running estimate against the time step.
      </Documentation>
      <Include group="ScanPhases"/>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Uses periodic boundary conditions along every axis, for a sample that repeats. By default
          the sides are sealed and the sample is mirrored along the flow, so its ends need not
          match.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.01">
        <Documentation>
          The relative precision of the permeability, from 0.0001 to 0.5. The run stops when twice
          the error is no more than this fraction of the result.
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
