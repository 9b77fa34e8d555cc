<Shared>
  <IntVectorProperty name="CheckpointInterval" command="SetCheckpointInterval"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      The state is saved at each step that is a multiple of this; 0 saves none. To resume,
      open the file and apply this filter with the same rule and force.
    </Documentation>
  </IntVectorProperty>
  <!-- With a file chooser, ParaView would ask for data files whenever it loads a state. -->
  <StringVectorProperty name="CheckpointFile" command="SetCheckpointFile"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>
      A .vti file, which each checkpoint replaces in one act unless it holds a later step.
      Another run's is kept, and this one goes beside it. With {step} in the name, all are kept.
    </Documentation>
  </StringVectorProperty>
  <PropertyGroup label="Checkpoints">
    <Property name="CheckpointInterval"/>
    <Property name="CheckpointFile"/>
  </PropertyGroup>
</Shared>
