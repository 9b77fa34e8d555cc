<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasRockCurves" class="vtkLatticeGasRockCurves"
                 label="Lattice Gas Rock Curves">
      <Documentation short_help="Measure capillary pressure and relative permeability."
                     long_help="Measure the capillary pressure and the relative permeabilities of a scan.">
        Presses oil into a segmented volume or picture that is full of water, one capillary pressure
        after another. The output Curves has a row for each, and the permeability, the trapped oil and
        any notes as field data. Fluids has the array Phase: 0 is solid, 1 water and 2 oil. Its time
        is the number of the row, so Play shows the invasion.
      </Documentation>
      <Include group="ScanPhases"/>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Quasi-static"/>
          <Entry value="1" text="Morphological"/>
        </EnumerationDomain>
        <Documentation>
          Quasi-static lets the gas move the menisci. Morphological fits spheres into the pores, which
          is quicker, but needs up to twice the true pressure in a flat throat.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ContactAngle" command="SetContactAngle"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>In degrees, through the water. Morphological needs less than 90.</Documentation>
      </DoubleVectorProperty>
      <Include group="RealTension"/>
      <IntVectorProperty name="Imbibition" command="SetImbibition"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          After drainage, lowers the pressure to 0, and below until no oil can leave.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Permeabilities" command="SetPermeabilities"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Off gives the capillary pressure curve alone.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Pressures" command="AddPressure" clean_command="ClearPressures"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          Capillary pressures in pascals. They need a Tension and a voxel size. With neither these
          nor Radii, the run chooses them.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Radii" command="AddRadius" clean_command="ClearRadii"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0" panel_visibility="advanced">
        <Documentation>Or the same as 2 tension / pressure, in voxel edges.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Margin" command="SetMargin" number_of_elements="1"
                            default_values="0.25" panel_visibility="advanced">
        <Documentation>
          The share of the length at the inlet that the results leave out, up to 0.9.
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
          Twice the change in saturation at which a pressure has settled, and twice the error of each
          flow as a share of the rock's permeability. It is from 0.0001 to 0.5.
        </Documentation>
      </DoubleVectorProperty>
      <Include group="ScanRun"/>
      <PropertyGroup label="Fluids">
        <Property name="ContactAngle"/>
        <Property name="Tension"/>
      </PropertyGroup>
      <PropertyGroup label="Measurement">
        <Property name="Method"/>
        <Property name="Imbibition"/>
        <Property name="Permeabilities"/>
        <Property name="Along"/>
        <Property name="VoxelSize"/>
        <Property name="Margin"/>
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
      <PropertyGroup label="Pressures in Pascals">
        <Property name="Pressures"/>
      </PropertyGroup>
      <PropertyGroup label="Or Radii in Voxel Edges">
        <Property name="Radii"/>
      </PropertyGroup>
      <Include group="CurveOutputs"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
