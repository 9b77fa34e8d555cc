<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasDrainage" class="vtkLatticeGasDrainage"
                 label="Lattice Gas Drainage">
      <Documentation short_help="Drain a scan between porous plates."
                     long_help="Measure the capillary pressure curve of a scan between two porous plates.">
        Simulates a porous-plate experiment. Oil is forced into a segmented 3D volume or 2D image
        that starts full of water, and each capillary pressure is held until the saturation has
        settled. The viscous flow of both fluids is simulated, so this is much slower than Lattice
        Gas Rock Curves. The output Curves has one row per pressure, with the summary values and any
        notes as field data. The output Fluids has the array Phase, in which 0 is solid, 1 is water
        and 2 is oil. ParaView's time selects the row that it shows.
      </Documentation>
      <Include group="ScanPhases"/>
      <Include group="Experiment"/>
      <Include group="RealTension"/>
      <IntVectorProperty name="Imbibition" command="SetImbibition"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds imbibition after drainage, by going back through the same radii to zero capillary
          pressure.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Radii" command="AddRadius" clean_command="ClearRadii"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="0">
        <Documentation>
          The capillary pressures to apply, each given as the radius 2 tension / pressure, in
          voxels. If the list is empty, the run chooses them.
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
                            number_of_elements="1" default_values="0.01" panel_visibility="advanced">
        <Documentation>
          The precision of each saturation, from 0.0001 to 0.5. A point has settled when twice the
          error of its saturation is no more than this.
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
