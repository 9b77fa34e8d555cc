<Shared>
  <IntVectorProperty name="ChannelWalls" command="SetChannelWalls"
                     number_of_elements="1" default_values="0">
    <BooleanDomain name="bool"/>
    <Documentation>
      Makes the first and last row solid, with the label 1. The channel is then 0.866 (rows -
      2) wide, or on FCHC rows - 2.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Obstacles" command="SetObstacles"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="None"/>
      <Entry value="1" text="Cylinder"/>
      <Entry value="2" text="Disc pack"/>
    </EnumerationDomain>
    <Documentation>
      Solid discs with the label 2: one, or many at random places that leave room to flow
      between them. On FCHC they are spheres, and those of a pack may overlap.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="ObstacleRadius" command="SetObstacleRadius"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The radius in lattice spacings, at most half the shorter side; 8 or more looks round. 0 picks
      one that suits the lattice.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Obstacles"
                               values="1 2"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="CylinderCenter" command="SetCylinderCenter"
                        number_of_elements="2" default_values="0.25 0.5">
    <Documentation>
      The centre, as fractions of the width and the height, from 0 to 1. A sphere lies at half the
      depth.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Obstacles"
                               value="1"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Porosity" command="SetPorosity"
                        number_of_elements="1" default_values="0.7">
    <DoubleRangeDomain name="range" min="0.05" max="1"/>
    <Documentation>
      Discs are added until they leave no more than this share of the lattice. They jam at
      about 0.6, and sooner if they are small. Spheres go down to 0.05.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Obstacles"
                               value="2"/>
    </Hints>
  </DoubleVectorProperty>
  <PropertyGroup label="Solids">
    <Property name="ChannelWalls"/>
    <Property name="Obstacles"/>
    <Property name="ObstacleRadius"/>
    <Property name="CylinderCenter"/>
    <Property name="Porosity"/>
  </PropertyGroup>
</Shared>
