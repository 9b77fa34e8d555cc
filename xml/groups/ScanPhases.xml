<Shared>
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
  <DoubleVectorProperty name="PoreRanges" command="AddPoreRangeEnd"
                        clean_command="ClearPoreRanges" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0"
                        panel_visibility="advanced">
    <Documentation>
      For a scan in shades of grey: the least and the greatest value of each range that is pore.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="SolidRanges" command="AddSolidRangeEnd"
                        clean_command="ClearSolidRanges" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0"
                        panel_visibility="advanced">
    <Documentation>
      For a scan in shades of grey: the least and the greatest value of each range that is solid.
    </Documentation>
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
</Shared>
