<Shared>
  <IntVectorProperty name="ChannelWalls" command="SetChannelWalls"
                     number_of_elements="1" default_values="0">
    <BooleanDomain name="bool"/>
    <Documentation>
      Makes the first and last rows solid, with the solid label 1. The channel between them is 0.866
      (rows - 2) lattice spacings wide, or rows - 2 on FCHC.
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
      Adds solid obstacles with the solid label 2. Cylinder is a single disc. Disc pack is many
      discs at random positions, with room for flow between them. On FCHC the discs become spheres,
      and the spheres of a pack may overlap.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="ObstacleRadius" command="SetObstacleRadius"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The radius of an obstacle in lattice spacings, up to half the shorter side of the lattice. A
      radius of 8 or more looks round. The default, 0, picks a radius that suits the lattice.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Obstacles"
                               values="1 2"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="CylinderCenter" command="SetCylinderCenter"
                        number_of_elements="2" default_values="0.25 0.5">
    <Documentation>
      The centre of the cylinder, as fractions from 0 to 1 of the lattice's width and height. On
      FCHC, the sphere lies at half the depth.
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
      The target porosity of the pack. Discs are added until the pores fill no more than this
      fraction of the lattice. Discs jam at a porosity of about 0.6, or higher if they are small.
      Spheres can reach 0.05.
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
