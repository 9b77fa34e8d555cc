<Shared>
  <DoubleVectorProperty name="Acceleration" command="SetAcceleration"
                        number_of_elements="3" default_values="0 0 0">
    <Documentation>
      The mean momentum added to each particle in each step, in lattice spacings per step squared; z
      needs FCHC. 0.00001 to 0.001 is usual. A channel of width h reaches the speed Acceleration h^2
      / 8 viscosity, which should stay below 0.2.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="WaterAcceleration" command="SetWaterAcceleration"
                        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
    <Documentation>
      Added to Acceleration for water alone, in lattice spacings per step squared, up to 0.1.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="OilAcceleration" command="SetOilAcceleration"
                        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
    <Documentation>
      Added to Acceleration for oil alone, in lattice spacings per step squared, up to 0.1. Upwards,
      it makes oil buoyant.
    </Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Force">
    <Property name="Acceleration"/>
    <Property name="WaterAcceleration"/>
    <Property name="OilAcceleration"/>
  </PropertyGroup>
</Shared>
