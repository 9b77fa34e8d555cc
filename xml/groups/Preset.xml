<Shared>
  <IntVectorProperty name="Preset" number_of_elements="1" default_values="0">
    <LatticeGasPresetDomain name="enum"/>
    <Documentation>
      Fills in the settings of a fluid that is known to work, such as Particulate model (the exact
      model of Boghosian and Coveney) or Oil and water in 3D. The source takes the preset's lattice
      and density, and a filter that runs the gas takes its collision rule. In the GUI the two
      follow each other; in a script, give Preset to both. Editing one of those settings turns
      Preset back to None and keeps the others.
    </Documentation>
  </IntVectorProperty>
</Shared>
