<Shared>
  <Include group="Gas"/>
  <DoubleVectorProperty name="SurfactantFraction" command="SetSurfactantFraction"
                        number_of_elements="1" default_values="0.1">
    <DoubleRangeDomain name="range" min="0" max="1"/>
    <Documentation>
      The fraction of all particles that are surfactant, from 0 to 1. OilFraction divides the rest
      into oil and water. In a pattern of droplets the surfactant starts as a coat on them, and 0.01
      may be plenty. Otherwise it is spread evenly.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Fluids" value="2"/>
    </Hints>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Density" command="SetDensity" number_of_elements="1"
                        default_values="0.7">
    <DoubleRangeDomain name="range" min="0" max="1"/>
    <Documentation>
      The mean occupation of a velocity channel, from 0 to 1. The Rothman-Keller rule separates the
      fluids well at 0.5 to 0.8, but not at 0.2. To measure a permeability use 0.5, where the gas
      has no inertia and gives Stokes flow.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Velocity" command="SetVelocity" number_of_elements="3"
                        default_values="0 0 0">
    <Documentation>
      The initial mean velocity, in lattice spacings per step. A z component needs the FCHC lattice.
      The flow is nearly incompressible at speeds below 0.2. The higher the density, the lower the
      greatest speed that the gas can carry.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1">
    <Documentation>
      The random seed for the initial state and for all later collisions. The same seed gives the
      same run.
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
