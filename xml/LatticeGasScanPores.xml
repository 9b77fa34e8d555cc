<ServerManagerConfiguration>
  <!-- For the Python package. No menu lists this group. -->
  <ProxyGroup name="latticegas_internal">
    <SourceProxy name="LatticeGasScanPores" class="vtkLatticeGasScanPores">
      <InputProperty name="Input" command="SetInputConnection"/>
      <DoubleVectorProperty name="PoreValues" command="AddPoreValue" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0"/>
      <DoubleVectorProperty name="SolidValues" command="AddSolidValue" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0"/>
      <DoubleVectorProperty name="VoxelSize" command="SetVoxelSize"
                            number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="BytesPerVoxel" command="SetBytesPerVoxel"
                            number_of_elements="1" default_values="0"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
