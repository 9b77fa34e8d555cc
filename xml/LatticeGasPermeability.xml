<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasPermeability" class="vtkLatticeGasPermeability"
                 label="Lattice Gas Permeability">
      <Documentation short_help="Measure the permeability of a scan."
                     long_help="Measure the absolute permeability of a segmented volume or picture.">
        Keeps the pores that connect the two ends, and drives a gas through them until the result is
        within the tolerance. The output Result lists the permeability, the porosities, the
        tortuosity and any doubts. Flow is the mean velocity, and Convergence the estimate by step.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>A segmented volume or picture.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="PoreValues" command="AddPoreValue"
                            clean_command="ClearPoreValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>The values that are pore; all others are solid.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SolidValues" command="AddSolidValue"
                            clean_command="ClearSolidValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>Or the values that are solid; all others are pore.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Along" command="SetAlong" number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
          <Entry value="3" text="Automatic"/>
        </EnumerationDomain>
        <Documentation>The axis of the flow. Automatic is Z in a volume, and X in a picture.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxelSize" command="SetVoxelSize"
                            number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The edges of a voxel in metres; the first alone stands for all. Zeros take the scan's own.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetPeriodic"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          The sample repeats along every axis. Otherwise its sides are sealed, and its ends need not
          match.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Tolerance" command="SetTolerance"
                            number_of_elements="1" default_values="0.01">
        <Documentation>
          The run ends when twice the error is within this share of the result, from 0.0001 to 0.5.
        </Documentation>
      </DoubleVectorProperty>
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
      <!-- ParaView gives a list no label, so each has a group of its own. -->
      <PropertyGroup label="Pore Values">
        <Property name="PoreValues"/>
      </PropertyGroup>
      <PropertyGroup label="Or Solid Values">
        <Property name="SolidValues"/>
      </PropertyGroup>
      <PropertyGroup label="Measurement">
        <Property name="Along"/>
        <Property name="VoxelSize"/>
        <Property name="Periodic"/>
        <Property name="Tolerance"/>
        <Property name="Refine"/>
        <Property name="Seed"/>
        <Property name="ResumeFolder"/>
        <Property name="ArrayName"/>
        <Property name="ReleaseInput"/>
      </PropertyGroup>
      <OutputPort index="0" name="Result"/>
      <OutputPort index="1" name="Flow"/>
      <OutputPort index="2" name="Convergence"/>
      <Hints>
        <ShowInMenu category="Lattice Gas"/>
        <View type="SpreadSheetView" port="0"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
