<Shared>
  <Include group="Gas"/>
  <DoubleVectorProperty name="SurfactantFraction" command="SetSurfactantFraction"
                        number_of_elements="1" default_values="0.1">
    <DoubleRangeDomain name="range" min="0" max="1"/>
    <Documentation>
      The share of all particles that are surfactant, from 0 to 1. OilFraction divides the others.
      It coats droplets, for which 0.01 may be plenty, and is otherwise spread evenly.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Fluids" value="2"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Density" command="SetDensity" number_of_elements="1"
                        default_values="0.7">
    <DoubleRangeDomain name="range" min="0" max="1"/>
    <Documentation>
      The mean occupation of a channel, from 0 to 1. Rothman-Keller separates the fluids well from
      0.5 to 0.8, and not at 0.2. For a permeability use 0.5, where the gas has no inertia.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Velocity" command="SetVelocity" number_of_elements="3"
                        default_values="0 0 0">
    <Documentation>
      The mean velocity, in lattice spacings per step; z needs FCHC. Flow is nearly incompressible
      below 0.2. The higher the density, the less velocity it can carry.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1">
    <Documentation>
      Decides the start and every later collision. The same seed gives the same run.
    </Documentation>
  </IntVectorProperty>
  <PropertyGroup label="Gas">
    <Property name="Fluids"/>
    <Property name="SurfactantFraction"/>
    <Property name="Lattice"/>
    <Property name="Density"/>
    <Property name="Velocity"/>
    <Property name="Seed"/>
  </PropertyGroup>
</Shared>
