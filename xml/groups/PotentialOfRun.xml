<Shared>
  <IntVectorProperty name="UsePotentialOfRun" command="SetUsePotentialOfRun" number_of_elements="1"
                     default_values="0">
    <BooleanDomain name="bool"/>
    <Documentation>
      Takes the charge, potential and couplings of the run that made the input. The filter's own
      then serve only for a state whose rule had no potential. It starts switched on in a filter
      that is made from the menu.
    </Documentation>
  </IntVectorProperty>
</Shared>
