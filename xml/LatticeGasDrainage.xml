<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasDrainage" class="vtkLatticeGasDrainage"
                 label="Lattice Gas Drainage">
      <Documentation short_help="Drain a scan between porous plates."
                     long_help="Measure the capillary pressure of a scan between two porous plates.">
        Presses oil into a segmented volume or picture that is full of water, at each pressure until
        the saturation has settled. Both fluids really flow, so it is much slower than Lattice Gas
        Rock Curves. The output Curves has a row for each pressure, and the estimates and any notes
        as field data. Fluids has the array Phase: 0 is solid, 1 water and 2 oil. Its time is the
        number of the row.
      </Documentation>
      <Include group="ScanPhases"/>
      <Include group="Experiment"/>
      <Include group="RealTension"/>
      <IntVectorProperty name="Imbibition" command="SetImbibition"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>After drainage, goes back through the radii to no pressure.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Radii" command="AddRadius" clean_command="ClearRadii"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0">
        <Documentation>
          The pressures, as 2 tension / pressure in voxel edges. With none, the run chooses them.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Joins the opposite sides, which are otherwise sealed.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.01" panel_visibility="advanced">
        <Documentation>
          A pressure has settled when twice the error of the saturation is within this. It is from
          0.0001 to 0.5.
        </Documentation>
      </DoubleVectorProperty>
      <Include group="ScanRun"/>
      <PropertyGroup label="Fluids">
        <Property name="ContactAngle"/>
        <Property name="Tension"/>
        <Property name="ViscosityRatio"/>
        <Property name="TensionFactor"/>
        <Property name="Density"/>
      </PropertyGroup>
      <PropertyGroup label="Measurement">
        <Property name="Imbibition"/>
        <Property name="Along"/>
        <Property name="VoxelSize"/>
        <Property name="Periodic"/>
        <Property name="Tolerance"/>
        <Property name="Effort"/>
        <Property name="Refine"/>
        <Property name="Crop"/>
        <Property name="TimeLimit"/>
        <Property name="DryRun"/>
        <Property name="Seed"/>
        <Property name="ResumeFolder"/>
        <Property name="ArrayName"/>
        <Property name="ReleaseInput"/>
      </PropertyGroup>
      <PropertyGroup label="Radii in Voxel Edges">
        <Property name="Radii"/>
      </PropertyGroup>
      <Include group="CurveOutputs"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
