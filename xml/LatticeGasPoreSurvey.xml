<ServerManagerConfiguration>
  <!-- For the Python package. No menu lists this group. -->
  <ProxyGroup name="latticegas_internal">
    <SourceProxy name="LatticeGasPoreSurvey" class="vtkLatticeGasPoreSurvey">
      <InputProperty name="Input" command="SetInputConnection"/>
      <IntVectorProperty name="Axis" command="SetAxis" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="FreePath" command="SetFreePath"
                            number_of_elements="1" default_values="0"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
