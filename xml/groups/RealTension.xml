<Shared>
  <DoubleVectorProperty name="Tension" command="SetTension"
                        number_of_elements="1" default_values="0">
    <Documentation>
      The interfacial tension of the real fluids in N/m, such as 0.03, for pressures in pascals.
      With 0 there are only radii.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
