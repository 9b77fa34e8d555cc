<Shared>
  <IntVectorProperty name="CheckpointInterval" command="SetCheckpointInterval"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      Saves a checkpoint at every step that is a multiple of this number. The default, 0, saves
      none. To resume, open the checkpoint file and apply this filter with the same rule and force.
    </Documentation>
  </IntVectorProperty>
  <!-- With a file chooser, ParaView would ask for data files whenever it loads a state. -->
  <StringVectorProperty name="CheckpointFile" command="SetCheckpointFile"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>
      The .vti file for checkpoints. Each checkpoint replaces the file atomically, unless the file
      holds a later step. If the file belongs to another run, it is kept and the checkpoint is saved
      beside it. Put {step} in the name to keep every checkpoint.
    </Documentation>
  </StringVectorProperty>
  <PropertyGroup label="Checkpoints">
    <Property name="CheckpointInterval"/>
    <Property name="CheckpointFile"/>
  </PropertyGroup>
</Shared>
