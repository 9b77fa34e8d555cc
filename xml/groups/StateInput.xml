<Shared>
  <InputProperty name="Input" command="SetInputConnection">
    <ProxyGroupDomain name="groups">
      <Group name="sources"/>
      <Group name="filters"/>
    </ProxyGroupDomain>
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkImageData"/>
    </DataTypeDomain>
    <InputArrayDomain name="input_array" attribute_type="point" number_of_components="1"/>
    <Documentation>A lattice state.</Documentation>
  </InputProperty>
</Shared>
