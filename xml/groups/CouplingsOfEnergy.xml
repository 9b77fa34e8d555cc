<Shared>
  <DoubleVectorProperty name="Couplings" command="SetCouplings" number_of_elements="3"
                        default_values="1 1 1">
    <Documentation>
      The three dipole couplings for a state with surfactant, as in the rule Amphiphilic. A
      potential energy exists only if the first two are equal, so the filter uses their mean if they
      differ. The default describes true dipoles.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
