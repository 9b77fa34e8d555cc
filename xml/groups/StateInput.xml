<Shared>
  <InputProperty name="Input" command="SetInputConnection">
    <ProxyGroupDomain name="groups">
      <Group name="sources"/>
      <Group name="filters"/>
    </ProxyGroupDomain>
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkImageData"/>
    </DataTypeDomain>
    <LatticeGasStateDomain name="state"/>
    <Documentation>
      A lattice-gas state, such as the output of Lattice Gas Source or Lattice Gas Step.
    </Documentation>
  </InputProperty>
</Shared>
