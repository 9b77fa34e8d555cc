<Shared>
  <DoubleVectorProperty name="ContactAngle" command="SetContactAngle"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0" max="180"/>
    <Documentation>In degrees, through the water.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="ViscosityRatio" command="SetViscosityRatio"
                        number_of_elements="1" default_values="1">
    <Documentation>That of the oil over that of the water, from 0.25 to 4.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="TensionFactor" command="SetTensionFactor"
                        number_of_elements="1" default_values="1" panel_visibility="advanced">
    <Documentation>Scales the interfacial tension of the gas, from 0.25 to 3.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Density" command="SetDensity"
                        number_of_elements="1" default_values="0.5" panel_visibility="advanced">
    <Documentation>The mean occupation of a channel.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Effort" command="SetEffort"
                        number_of_elements="1" default_values="1" panel_visibility="advanced">
    <Documentation>Scales the steps that a point may take to settle.</Documentation>
  </DoubleVectorProperty>
</Shared>
