<Shared>
  <IntVectorProperty name="UsePotentialOfRun" command="SetUsePotentialOfRun" number_of_elements="1"
                     default_values="0">
    <BooleanDomain name="bool"/>
    <Documentation>
      Uses the charge, potential and couplings of the run that produced the input. The filter's own
      settings then apply only if that run's rule had no potential. This is on by default in a
      filter created from the menu, and off in a script.
    </Documentation>
  </IntVectorProperty>
</Shared>
