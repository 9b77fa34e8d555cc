<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="EclipseSwofWriter" class="vtkLatticeGasSwofWriter" supports_parallel="1">
      <Documentation short_help="Save drainage curves as a SWOF table.">
        Saves the drainage curves from Lattice Gas Rock Curves as a SWOF table (water-oil saturation
        functions) for the reservoir simulators Eclipse and OPM Flow. The table is monotone and
        includes its end points. Its comments record how it was made.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <Documentation>
          The table of results (the output Curves) from Lattice Gas Rock Curves.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The name of the file to write.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="FieldUnits" command="SetFieldUnits" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Writes the capillary pressure in psi. By default it is in bar.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="inc" file_description="Eclipse SWOF table"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
