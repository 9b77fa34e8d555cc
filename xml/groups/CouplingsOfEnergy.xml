<Shared>
  <DoubleVectorProperty name="Couplings" command="SetCouplings" number_of_elements="3"
                        default_values="1 1 1">
    <Documentation>
      For a state with surfactant, as in the rule Amphiphilic. An energy needs the first two to be
      equal, and otherwise takes their mean. The default is that of true dipoles.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
