<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasRockCurves" class="vtkLatticeGasRockCurves"
                 label="Lattice Gas Rock Curves">
      <Documentation short_help="Measure capillary pressure and relative permeability."
                     long_help="Measure the capillary pressure and the relative permeabilities of a scan.">
        Simulates drainage: oil is forced into a segmented 3D volume or 2D image that starts full of
        water, at one capillary pressure after another. The output Curves has one row per pressure,
        with the absolute permeability, the trapped oil and any notes as field data. The output
        Fluids has the array Phase, in which 0 is solid, 1 is water and 2 is oil. ParaView's time
        selects the row that it shows, so Play animates the invasion.
      </Documentation>
      <Include group="ScanPhases"/>
      <IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Quasi-static"/>
          <Entry value="1" text="Morphological"/>
        </EnumerationDomain>
        <Documentation>
          How the fluids are placed at each pressure. Quasi-static lets the lattice gas move the
          menisci. Morphological fits spheres into the pores, which is faster, but overestimates the
          entry pressure of a flat throat by up to a factor of two.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ContactAngle" command="SetContactAngle"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          The contact angle in degrees, measured through the water. The default, 0, makes the rock
          water-wet. The method Morphological needs an angle below 90.
        </Documentation>
      </DoubleVectorProperty>
      <Include group="RealTension"/>
      <IntVectorProperty name="Imbibition" command="SetImbibition"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds imbibition after drainage, by lowering the capillary pressure to 0. The method
          Quasi-static continues to negative pressures until no more oil can leave.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Permeabilities" command="SetPermeabilities"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Computes the relative permeabilities. Switch this off to get only the capillary pressure
          curve.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Pressures" command="AddPressure" clean_command="ClearPressures"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          The capillary pressures to apply, in pascals. They need a Tension and a voxel size. If
          both this list and Radii are empty, the run chooses the pressures.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Radii" command="AddRadius" clean_command="ClearRadii"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          The capillary pressures to apply, each given as the radius 2 tension / pressure, in
          voxels. This is an alternative to Pressures.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Margin" command="SetMargin" number_of_elements="1"
                            default_values="0.25" panel_visibility="advanced">
        <Documentation>
          The fraction of the sample's length, at the inlet, that is left out of the results to
          remove the end effect. It may be up to 0.9.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Uses periodic boundary conditions on the sides parallel to the flow. By default they are
          sealed.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.01">
        <Documentation>
          The precision of each point, from 0.0001 to 0.5. A pressure has settled when the
          saturation changes by less than half of this. Each flow calculation stops when twice its
          error is no more than this fraction of the absolute permeability.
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
