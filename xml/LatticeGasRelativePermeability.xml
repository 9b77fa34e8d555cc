<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasRelativePermeability" class="vtkLatticeGasRelativePermeability"
                 label="Lattice Gas Relative Permeability">
      <Documentation short_help="Drive water and oil through a scan together."
                     long_help="Measure the relative permeabilities of a scan at steady state.">
        Drives water and oil together through a segmented 3D volume or 2D image, and holds each
        saturation until both flows reach steady state. This includes the viscous coupling of the
        fluids, but is much slower than Lattice Gas Rock Curves. The output Curves has one row per
        saturation, and its columns Water and Oil are the relative permeabilities. The output Fluids
        has the array Phase, in which 0 is solid, 1 is water and 2 is oil. ParaView's time selects
        the row that it shows.
      </Documentation>
      <Include group="ScanPhases"/>
      <Include group="Experiment"/>
      <DoubleVectorProperty name="Saturations" command="AddSaturation" clean_command="ClearSaturations"
                            repeat_command="1" number_of_elements_per_command="1"
                            number_of_elements="5" default_values="0.2 0.35 0.5 0.65 0.8">
        <Documentation>The water saturations to measure, each from 0 to 1.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Wetting" command="SetWetting"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Contact angle"/>
          <Entry value="1" text="Wall charge"/>
        </EnumerationDomain>
        <Documentation>
          Selects whether ContactAngle or WallCharge sets the wettability of the rock.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="WallCharge" command="SetWallCharge"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The charge of every wall, which sets its wettability. A positive wall is water-wet, and a
          negative one is oil-wet.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DrivingAcceleration" command="SetDrivingAcceleration"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The body force on both fluids, in lattice spacings per step squared, up to 0.1. With the
          default, 0, the run chooses a force too weak to move any meniscus far.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Uses periodic boundary conditions along every axis, for a sample that repeats. By default
          the sides are sealed and the sample is mirrored along the flow.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.02" panel_visibility="advanced">
        <Documentation>
          The precision of the relative permeabilities, from 0.0001 to 0.5. A point has reached
          steady state when twice the error of each is no more than this.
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
