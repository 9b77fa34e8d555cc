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
    <Documentation>A segmented 3D volume or 2D image.</Documentation>
  </InputProperty>
  <DoubleVectorProperty name="PoreValues" command="AddPoreValue"
                        clean_command="ClearPoreValues" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0">
    <Documentation>
      The voxel values that are pore. All other values are solid. Give either these or SolidValues.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="SolidValues" command="AddSolidValue"
                        clean_command="ClearSolidValues" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0">
    <Documentation>
      The voxel values that are solid. All other values are pore. Give either these or PoreValues.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PoreRanges" command="AddPoreRangeEnd"
                        clean_command="ClearPoreRanges" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0"
                        panel_visibility="advanced">
    <Documentation>
      The ranges of grey values that are pore, for a greyscale scan. List the lowest and the highest
      value of each range.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="SolidRanges" command="AddSolidRangeEnd"
                        clean_command="ClearSolidRanges" repeat_command="1"
                        number_of_elements_per_command="1" number_of_elements="0"
                        panel_visibility="advanced">
    <Documentation>
      The ranges of grey values that are solid, for a greyscale scan. List the lowest and the
      highest value of each range.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Along" command="SetAlong" number_of_elements="1" default_values="3">
    <EnumerationDomain name="enum">
      <Entry value="0" text="X"/>
      <Entry value="1" text="Y"/>
      <Entry value="2" text="Z"/>
      <Entry value="3" text="Automatic"/>
    </EnumerationDomain>
    <Documentation>
      The flow direction. Automatic means Z for a 3D volume, and X for a 2D image.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="VoxelSize" command="SetVoxelSize"
                        number_of_elements="3" default_values="0 0 0">
    <Documentation>
      The edge lengths of a voxel along x, y and z, in metres. If you give only the first, it
      applies to all three. The default zeros use the scan's own voxel size.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
