<Shared>
  <DoubleVectorProperty name="TimeLimit" command="SetTimeLimit"
                        number_of_elements="1" default_values="0">
    <Documentation>
      The seconds after which it stops, with what is known by then. 0 sets no limit.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="DryRun" command="SetDryRun"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Gives only the plan, as field data: Sites, Bytes, LeastSeconds, MostSeconds and Notes. The
      second output shows the voxels that would be measured.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Refine" command="SetRefine" number_of_elements="1" default_values="1">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>Sites along the shortest edge of a voxel, from 1 to 64.</Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1"
                     panel_visibility="advanced">
    <Documentation>The same seed gives the same result, on any threads and ranks.</Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ResumeFolder" command="SetResumeFolder"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <FileListDomain name="files"/>
    <Documentation>
      Where the run is saved as it goes, and resumes from. Empty saves nothing.
    </Documentation>
    <Hints>
      <UseDirectoryName/>
    </Hints>
  </StringVectorProperty>
  <StringVectorProperty name="ArrayName" command="SetArrayName"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>
      The point or cell array that holds the voxels. Empty takes the image's scalars.
    </Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="ReleaseInput" command="SetReleaseInput"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Frees the scan reader's values during the run. It reads them again when they are needed.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Crop" command="SetCrop" number_of_elements="6"
                     default_values="0 0 0 0 0 0" panel_visibility="advanced">
    <Documentation>
      The box of voxels to use: the first, and the one after the last, along x, y and z. A pair
      of zeros takes the whole axis.
    </Documentation>
  </IntVectorProperty>
  <!-- ParaView gives a list no label, so each has a group of its own. -->
  <PropertyGroup label="Pore Values">
    <Property name="PoreValues"/>
  </PropertyGroup>
  <PropertyGroup label="Or Solid Values">
    <Property name="SolidValues"/>
  </PropertyGroup>
</Shared>
