<Shared>
  <IntVectorProperty name="Preset" number_of_elements="1" default_values="0">
    <LatticeGasPresetDomain name="enum"/>
    <Documentation>
      Fills in the settings of a ready-made fluid, such as Particulate model (the exact model of
      Boghosian and Coveney) or Oil and water in 3D. The source takes the preset's lattice and
      density, and a filter that runs the gas takes its collision rule. In the GUI the source and
      the filter follow each other. In a script, set Preset on both. If you edit one of the preset's
      settings, Preset returns to None and the other settings stay.
    </Documentation>
  </IntVectorProperty>
</Shared>
