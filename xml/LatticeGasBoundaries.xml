<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasBoundaries" class="vtkLatticeGasBoundaries"
                 label="Lattice Gas Boundaries">
      <Documentation short_help="Set boundary conditions and wettability."
                     long_help="Set the boundary conditions of a lattice state, and the wettability of its walls.">
        Sets a boundary condition on each side of the lattice, and the wettability of the walls.
        Apply it before Lattice Gas Step. A wall lies half a lattice spacing beyond the outermost
        sites. At every step, an inlet refills those sites at a given density, velocity and colour,
        and an outlet refills them at a given density. On FCHC, a porous plate lets one fluid
        through and holds the other back. The settings are stored in the state, and so also in
        checkpoints.
      </Documentation>
      <Include group="StateInput"/>
      <IntVectorProperty name="Left" command="SetLeft"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the left side (low x). Opposite sides must both be periodic, or
          neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LeftSpeed" command="SetLeftSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +y of a moving wall on the left side, from -0.2 to 0.2 lattice spacings
          per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Left"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Right" command="SetRight"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the right side (high x). Opposite sides must both be periodic,
          or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="RightSpeed" command="SetRightSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +y of a moving wall on the right side, from -0.2 to 0.2 lattice
          spacings per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Right"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Bottom" command="SetBottom"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the bottom side (low y). Opposite sides must both be periodic,
          or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="BottomSpeed" command="SetBottomSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +x of a moving wall on the bottom side, from -0.2 to 0.2 lattice
          spacings per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Bottom"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Top" command="SetTop"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the top side (high y). Opposite sides must both be periodic, or
          neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="TopSpeed" command="SetTopSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +x of a moving wall on the top side, from -0.2 to 0.2 lattice spacings
          per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Top"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Back" command="SetBack"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the back side (low z) of an FCHC lattice. Opposite sides must
          both be periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="BackSpeed" command="SetBackSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +x of a moving wall on the back side, from -0.2 to 0.2 lattice spacings
          per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Back"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Front" command="SetFront"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          The boundary condition on the front side (high z) of an FCHC lattice. Opposite sides must
          both be periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FrontSpeed" command="SetFrontSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The velocity along +x of a moving wall on the front side, from -0.2 to 0.2 lattice
          spacings per step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Front"
                                   value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletDensity" command="SetInletDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The density at an inlet, as the mean occupation of a channel from 0 to 1. The default, 0,
          uses the mean density of the state. To drive a flow through pores, set it 0.01 to 0.1
          above the outlet's density.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletVelocity" command="SetInletVelocity"
                            number_of_elements="3" default_values="0.05 0 0">
        <Documentation>
          The velocity of the fluid that enters at an inlet, in lattice spacings per step. Keep it
          below 0.2. A z component needs the FCHC lattice. The actual flow is slower if the path
          downstream is narrow.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletOilFraction" command="SetInletOilFraction"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The fraction of oil in the fluid that enters at an inlet, from 0 to 1.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletSurfactantFraction" command="SetInletSurfactantFraction"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The fraction of surfactant in the fluid that enters at an inlet, from 0 to 1. It needs a
          state of three fluids. InletOilFraction divides the rest into oil and water.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OutletDensity" command="SetOutletDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The density at an outlet, as the mean occupation of a channel from 0 to 1. The default, 0,
          uses the mean density of the state.
        </Documentation>
        <Hints>
          <Include group="AnyOutlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WaterPlateDensity" command="SetWaterPlateDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The density of the water reservoir behind a water plate, which holds oil back. It is the
          mean occupation of a channel, from 0 to 1. The default, 0, uses the mean density of the
          state.
        </Documentation>
        <Hints>
          <Include group="AnyWaterPlate"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OilPlateDensity" command="SetOilPlateDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The density of the oil reservoir behind an oil plate, which holds water back. It is the
          mean occupation of a channel, from 0 to 1. The default, 0, uses the mean density of the
          state. The capillary pressure in lattice units is 12 times the oil's density minus 12
          times the water's.
        </Documentation>
        <Hints>
          <Include group="AnyOilPlate"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WallCharges" command="AddWallCharge"
                            clean_command="ClearWallCharges" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The wettability of the solids, as one charge for each solid label from 1 upwards, or one
          charge for all. Charges run from -7 to 7, or from -24 to 24 on FCHC. A positive wall is
          water-wet, and a negative one is oil-wet. With Rothman-Keller at density 0.7, a charge of
          0 gives a contact angle of 90 degrees, and 1 gives almost complete wetting. An empty list
          keeps the charges of the input.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SideCharges" command="SetSideCharges"
                            number_of_elements="4" default_values="0 0 0 0" panel_visibility="advanced">
        <Documentation>
          The wettability of the walls on the left, right, bottom and top sides, as charges from -7
          to 7, or from -24 to 24 on FCHC. A positive wall is water-wet, and a negative one is
          oil-wet.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BackAndFrontCharges" command="SetBackAndFrontCharges"
                            number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>
          The wettability of the walls on the back and front sides of an FCHC lattice, as charges
          from -24 to 24. A positive wall is water-wet, and a negative one is oil-wet.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Sides">
        <Property name="Left"/>
        <Property name="LeftSpeed"/>
        <Property name="Right"/>
        <Property name="RightSpeed"/>
        <Property name="Bottom"/>
        <Property name="BottomSpeed"/>
        <Property name="Top"/>
        <Property name="TopSpeed"/>
        <Property name="Back"/>
        <Property name="BackSpeed"/>
        <Property name="Front"/>
        <Property name="FrontSpeed"/>
        <Property name="InletDensity"/>
        <Property name="InletVelocity"/>
        <Property name="InletOilFraction"/>
        <Property name="InletSurfactantFraction"/>
        <Property name="OutletDensity"/>
        <Property name="WaterPlateDensity"/>
        <Property name="OilPlateDensity"/>
      </PropertyGroup>
      <PropertyGroup label="Wall Charges">
        <Property name="WallCharges"/>
        <Property name="SideCharges"/>
        <Property name="BackAndFrontCharges"/>
      </PropertyGroup>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
