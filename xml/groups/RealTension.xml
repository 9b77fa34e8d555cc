<Shared>
  <DoubleVectorProperty name="Tension" command="SetTension"
                        number_of_elements="1" default_values="0">
    <Documentation>
      The interfacial tension of the real fluids in N/m, such as 0.03. It is needed for capillary
      pressures in pascals. With the default, 0, pressures are given only as radii of curvature.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
