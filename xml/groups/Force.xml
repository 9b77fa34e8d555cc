<Shared>
  <DoubleVectorProperty name="Acceleration" command="SetAcceleration"
                        number_of_elements="3" default_values="0 0 0">
    <Documentation>
      The body force, as the mean momentum added to each particle per step, in lattice spacings per
      step squared. Typical values are 0.00001 to 0.001, and a z component needs the FCHC lattice.
      Flow in a channel of width h reaches the speed Acceleration h^2 / (8 viscosity), which should
      stay below 0.2.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="WaterAcceleration" command="SetWaterAcceleration"
                        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
    <Documentation>
      An extra acceleration of the water alone, which is added to Acceleration. It is in lattice
      spacings per step squared, and may be up to 0.1.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="OilAcceleration" command="SetOilAcceleration"
                        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
    <Documentation>
      An extra acceleration of the oil alone, which is added to Acceleration. It is in lattice
      spacings per step squared, and may be up to 0.1. Point it upwards to make the oil buoyant.
    </Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Force">
    <Property name="Acceleration"/>
    <Property name="WaterAcceleration"/>
    <Property name="OilAcceleration"/>
  </PropertyGroup>
</Shared>
