<ServerManagerConfiguration>
  <!-- For the Python package. No menu lists this group. -->
  <ProxyGroup name="latticegas_internal">
    <SourceProxy name="LatticeGasGather" class="vtkLatticeGasGather">
      <InputProperty name="Input" command="SetInputConnection"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
