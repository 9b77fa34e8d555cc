<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasRelativePermeability" class="vtkLatticeGasRelativePermeability"
                 label="Lattice Gas Relative Permeability">
      <Documentation short_help="Drive water and oil through a scan together."
                     long_help="Measure the relative permeabilities of a scan at steady state.">
        Drives water and oil through a segmented volume or picture together, at each saturation
        until both flows are steady. That captures their viscous coupling, and is much slower than
        Lattice Gas Rock Curves. The output Curves has a row for each saturation, whose columns
        Water and Oil are the relative permeabilities. Fluids has the array Phase: 0 is solid, 1
        water and 2 oil. Its time is the number of the row.
      </Documentation>
      <Include group="ScanPhases"/>
      <Include group="Experiment"/>
      <DoubleVectorProperty name="Saturations" command="AddSaturation" clean_command="ClearSaturations"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="5" default_values="0.2 0.35 0.5 0.65 0.8">
        <Documentation>Of water, from 0 to 1.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Wetting" command="SetWetting"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Contact angle"/>
          <Entry value="1" text="Wall charge"/>
        </EnumerationDomain>
        <Documentation>Which of ContactAngle and WallCharge counts.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="WallCharge" command="SetWallCharge"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>Of every wall. A positive one is wetted by water.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DrivingAcceleration" command="SetDrivingAcceleration"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          In lattice units, up to 0.1. With 0, the run chooses one that moves no meniscus far.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          The sample repeats along every axis. Otherwise its sides are sealed, and it is followed
          by its mirror image.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.02" panel_visibility="advanced">
        <Documentation>
          A saturation is steady when twice the error of each relative permeability is within
          this. It is from 0.0001 to 0.5.
        </Documentation>
      </DoubleVectorProperty>
      <Include group="ScanRun"/>
      <PropertyGroup label="Fluids">
        <Property name="ContactAngle"/>
        <Property name="Wetting"/>
        <Property name="WallCharge"/>
        <Property name="ViscosityRatio"/>
        <Property name="TensionFactor"/>
        <Property name="Density"/>
      </PropertyGroup>
      <PropertyGroup label="Measurement">
        <Property name="DrivingAcceleration"/>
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
      <PropertyGroup label="Saturations of Water">
        <Property name="Saturations"/>
      </PropertyGroup>
      <Include group="CurveOutputs"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
