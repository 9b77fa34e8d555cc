<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasBoundaries" class="vtkLatticeGasBoundaries"
                 label="Lattice Gas Boundaries">
      <Documentation short_help="Set walls, inlets, outlets and wetting."
                     long_help="Give a lattice state walls, inlets, outlets and wetting.">
        Put it before Lattice Gas Step. A wall lies half a step beyond the outermost sites. An inlet
        redraws them at a density, velocity and colour in every step, and an outlet at a density.
        On FCHC, a porous plate lets one fluid through and holds the other back.
        The settings travel with the state, into checkpoints too.
      </Documentation>
      <Include group="StateInput"/>
      <IntVectorProperty name="Left" command="SetLeft"
                         number_of_elements="1" default_values="0">
        <Include group="SideKinds"/>
        <Documentation>
          What lies beyond the left side. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LeftSpeed" command="SetLeftSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +y, in lattice spacings per step, from -0.2 to 0.2.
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
          What lies beyond the right side. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="RightSpeed" command="SetRightSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +y, in lattice spacings per step, from -0.2 to 0.2.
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
          What lies beyond the bottom side. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="BottomSpeed" command="SetBottomSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +x, in lattice spacings per step, from -0.2 to 0.2.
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
          What lies beyond the top side. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="TopSpeed" command="SetTopSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +x, in lattice spacings per step, from -0.2 to 0.2.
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
          What lies beyond the low side along z, on FCHC. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="BackSpeed" command="SetBackSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +x, in lattice spacings per step, from -0.2 to 0.2.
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
          What lies beyond the high side along z, on FCHC. Opposite sides are both periodic, or neither.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FrontSpeed" command="SetFrontSpeed"
                            number_of_elements="1" default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.2" max="0.2"/>
        <Documentation>
          The speed of that wall along +x, in lattice spacings per step, from -0.2 to 0.2.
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
          The occupation of a channel at an inlet, from 0 to 1; 0 takes the state's mean. To drive
          flow through pores, set it 0.01 to 0.1 above the outlet's.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletVelocity" command="SetInletVelocity"
                            number_of_elements="3" default_values="0.05 0 0">
        <Documentation>
          The velocity of what an inlet lets in, in lattice spacings per step; keep it below 0.2.
          z needs FCHC. What really flows is less if the way is narrow.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletOilFraction" command="SetInletOilFraction"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of oil in what an inlet lets in, from 0 to 1.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InletSurfactantFraction" command="SetInletSurfactantFraction"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          For a state of three fluids, the share of surfactant in what an inlet lets in, from 0 to
          1. InletOilFraction divides the rest.
        </Documentation>
        <Hints>
          <Include group="AnyInlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OutletDensity" command="SetOutletDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The occupation of a channel at an outlet, from 0 to 1; 0 takes the state's mean.
        </Documentation>
        <Hints>
          <Include group="AnyOutlet"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WaterPlateDensity" command="SetWaterPlateDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The occupation of a channel in the water behind a plate that holds oil back, from 0 to 1;
          0 takes the state's mean.
        </Documentation>
        <Hints>
          <Include group="AnyWaterPlate"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OilPlateDensity" command="SetOilPlateDensity"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The same in the oil behind a plate that holds water back, from 0 to 1. The capillary
          pressure is 12 times its excess over the water's.
        </Documentation>
        <Hints>
          <Include group="AnyOilPlate"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WallCharges" command="AddWallCharge"
                            clean_command="ClearWallCharges" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The charge of each solid label from 1, or one for all, from -7 to 7, or on FCHC from -24 to 24. Positive walls are
          wetted by water and negative ones by oil; with Rothman-Keller at density 0.7, 0 gives a
          contact angle of 90 degrees and 1 wets almost completely. An empty list keeps the charges
          of the input.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SideCharges" command="SetSideCharges"
                            number_of_elements="4" default_values="0 0 0 0" panel_visibility="advanced">
        <Documentation>
          The charges of walls beyond the left, right, bottom and top side, from -7 to 7, or on FCHC from -24 to 24. Positive
          ones are wetted by water.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BackAndFrontCharges" command="SetBackAndFrontCharges"
                            number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>The same for the two sides of a volume along z.</Documentation>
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
