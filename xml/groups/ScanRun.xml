<Shared>
  <DoubleVectorProperty name="TimeLimit" command="SetTimeLimit"
                        number_of_elements="1" default_values="0">
    <Documentation>
      Stops the run after this many seconds, and reports the results so far. The default, 0, sets no
      limit.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="DryRun" command="SetDryRun"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Only estimates the size and duration of the run, and reports them as the field data Sites,
      Bytes, LeastSeconds, MostSeconds and Notes. The second output shows the voxels that would be
      measured.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Refine" command="SetRefine" number_of_elements="1" default_values="1">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The number of lattice sites along the shortest edge of a voxel, from 1 to 64. Raise it to
      resolve narrow throats.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1"
                     panel_visibility="advanced">
    <Documentation>
      The random seed. The same seed gives the same result on any number of threads and MPI ranks.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ResumeFolder" command="SetResumeFolder"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <FileListDomain name="files"/>
    <Documentation>
      The folder in which the run saves checkpoints, and from which it resumes. If this is empty,
      nothing is saved.
    </Documentation>
    <Hints>
      <UseDirectoryName/>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="ArrayName" command="SetArrayName"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>
      The point or cell array that holds the voxel values. If this is empty, the image's active
      scalars are used.
    </Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="ReleaseInput" command="SetReleaseInput"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Saves memory by freeing the scan reader's data during the run. The reader reads the scan again
      when it is next needed.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Crop" command="SetCrop" number_of_elements="6"
                     default_values="0 0 0 0 0 0" panel_visibility="advanced">
    <Documentation>
      The subvolume to measure, in voxels. For each of x, y and z, give the first index and the
      index after the last. A pair of zeros selects the whole axis.
    </Documentation>
  </IntVectorProperty>
  <!-- ParaView gives a list no label, so each has a group of its own. -->
  <PropertyGroup label="Pore Values">
    <Property name="PoreValues"/>
  </PropertyGroup>
  <PropertyGroup label="Or Solid Values">
    <Property name="SolidValues"/>
  </PropertyGroup>
  <PropertyGroup label="Pore Ranges">
    <Property name="PoreRanges"/>
  </PropertyGroup>
  <PropertyGroup label="Or Solid Ranges">
    <Property name="SolidRanges"/>
  </PropertyGroup>
</Shared>
