<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="EclipseSwofWriter" class="vtkLatticeGasSwofWriter" supports_parallel="1">
      <Documentation short_help="Save drainage curves as a SWOF table.">
        Saves the drainage branch of Lattice Gas Rock Curves as the keyword SWOF of Eclipse and OPM
        Flow. The table is monotone, has its end points, and says in comments how it was made.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <Documentation>The output Curves of Lattice Gas Rock Curves.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="FieldUnits" command="SetFieldUnits" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Gives the capillary pressure in psi, and not in bars.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="inc" file_description="Eclipse SWOF table"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
