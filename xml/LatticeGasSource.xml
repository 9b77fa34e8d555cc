<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LatticeGasSource" class="vtkLatticeGasSource" label="Lattice Gas Source">
      <Documentation short_help="Fill a lattice with water and oil."
                     long_help="Fill a flat lattice or a volume with particles of water and oil.">
        Makes a lattice state at step 0: an image with one point per site, whose arrays
        WaterChannels and OilChannels have a bit for each particle. Every channel is drawn
        independently from equilibrium. Apply Lattice Gas Step to set it in motion.
      </Documentation>
      <Include group="Preset"/>
      <IntVectorProperty name="Size" command="SetSize" number_of_elements="3"
                         default_values="256 256 1">
        <IntRangeDomain name="range" min="1 1 1"/>
        <Documentation>
          The numbers of columns, rows and slices. A hexagonal lattice has one slice and an even
          number of rows, 0.866 lattice spacings apart; a site takes 5 bytes. FCHC takes any size,
          and 7 bytes. Up to a few million sites play smoothly.
        </Documentation>
      </IntVectorProperty>
      <Include group="Fill"/>
      <IntVectorProperty name="Pattern" command="SetPattern" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Mixed"/>
          <Entry value="1" text="Layers"/>
          <Entry value="2" text="Droplet"/>
          <Entry value="3" text="Droplets"/>
          <Entry value="4" text="Shear flow"/>
          <Entry value="5" text="Shear wave"/>
        </EnumerationDomain>
        <Documentation>
          Where the oil is: mixed with the water, in a layer, in one central droplet or in several
          at random. Shear flow is two layers that slide past each other. Shear wave is a mixture
          whose x velocity is a sine of y.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="OilFraction" command="SetOilFraction" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The share of the particles that are oil, from 0 to 1.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   values="0 1 4 5"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Fluids"
                                   values="0 2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="LayerDirection" command="SetLayerDirection" number_of_elements="1"
                         default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
        </EnumerationDomain>
        <Documentation>The axis along which the layers and their interfaces run.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="DropletRadius" command="SetDropletRadius" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The radius in lattice spacings, at most half the shorter side. 0 picks one that suits the
          lattice.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   values="2 3"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DropletCenter" command="SetDropletCenter"
                            number_of_elements="2" default_values="0.5 0.5">
        <Documentation>
          The centre, as fractions of the width and the height, from 0 to 1.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfDroplets" command="SetNumberOfDroplets"
                         number_of_elements="1" default_values="12">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          How many droplets to place, from 1 to as many as fit without touching.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   value="3"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="ShearSpeed" command="SetShearSpeed" number_of_elements="1"
                            default_values="0.1">
        <DoubleRangeDomain name="range" min="-0.3" max="0.3"/>
        <Documentation>
          The speed of each layer, or the amplitude of the wave, in lattice spacings per step; keep
          it below 0.2. It adds to Velocity.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   values="4 5"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Start">
        <Property name="Pattern"/>
        <Property name="OilFraction"/>
        <Property name="LayerDirection"/>
        <Property name="DropletRadius"/>
        <Property name="DropletCenter"/>
        <Property name="NumberOfDroplets"/>
        <Property name="ShearSpeed"/>
      </PropertyGroup>
      <Include group="Solids"/>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
