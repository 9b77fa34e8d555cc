<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LatticeGasSource" class="vtkLatticeGasSource" label="Lattice Gas Source">
      <Documentation short_help="Fill a lattice with water and oil."
                     long_help="Fill a 2D or 3D lattice with particles of water and oil.">
        Creates the initial state of a lattice gas, at step 0. The state is an image with one point
        per site. Its arrays WaterChannels and OilChannels have one bit per velocity channel, which
        is set if the channel holds a particle. Each channel is filled independently from the
        equilibrium distribution. Apply Lattice Gas Step to set the gas in motion.
      </Documentation>
      <Include group="Preset"/>
      <IntVectorProperty name="Size" command="SetSize" number_of_elements="3"
                         default_values="256 256 1">
        <IntRangeDomain name="range" min="1 1 1"/>
        <Documentation>
          The number of sites along x, y and z (columns, rows and slices). A hexagonal lattice needs
          one slice and an even number of rows, which lie 0.866 lattice spacings apart. FCHC may
          have any size. A site takes 5 bytes, or 7 on FCHC. Animations play smoothly with up to a
          few million sites.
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
          The initial arrangement of the oil: mixed with the water, in a layer, in one central
          droplet, or in several droplets at random positions. Shear flow is two layers that slide
          past each other. Shear wave is a mixture whose x velocity varies as a sine of y.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="OilFraction" command="SetOilFraction" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The fraction of the particles that are oil, from 0 to 1.</Documentation>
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
          The radius of a droplet in lattice spacings, up to half the shorter side of the lattice.
          The default, 0, picks a radius that suits the lattice.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Pattern"
                                   values="2 3"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DropletCenter" command="SetDropletCenter"
                            number_of_elements="2" default_values="0.5 0.5">
        <Documentation>
          The centre of the droplet, as fractions from 0 to 1 of the lattice's width and height.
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
          The number of droplets, from 1 to as many as fit without touching.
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
          The speed of each layer in Shear flow, or the amplitude of Shear wave, in lattice spacings
          per step. Keep it below 0.2. It is added to Velocity.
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
