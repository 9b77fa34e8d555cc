<Shared>
  <DoubleVectorProperty name="ContactAngle" command="SetContactAngle"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0" max="180"/>
    <Documentation>
      The contact angle in degrees, measured through the water. The default, 0, makes the rock
      water-wet, and 180 makes it oil-wet.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="ViscosityRatio" command="SetViscosityRatio"
                        number_of_elements="1" default_values="1">
    <Documentation>
      The viscosity of the oil divided by the viscosity of the water, from 0.25 to 4.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="TensionFactor" command="SetTensionFactor"
                        number_of_elements="1" default_values="1" panel_visibility="advanced">
    <Documentation>
      Scales the interfacial tension of the lattice gas by a factor from 0.25 to 3.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Density" command="SetDensity"
                        number_of_elements="1" default_values="0.5" panel_visibility="advanced">
    <Documentation>
      The density of the lattice gas, as the mean occupation of a velocity channel. At the default,
      0.5, the gas has no inertia.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="Effort" command="SetEffort"
                        number_of_elements="1" default_values="1" panel_visibility="advanced">
    <Documentation>
      Scales the number of time steps that each point of the curve may take to settle. Raise it if a
      note says that a point has not settled.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
