<Shared>
  <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Rothman-Keller"/>
      <Entry value="1" text="Uniform"/>
    </EnumerationDomain>
    <Documentation>
      How a collision picks among the outcomes that conserve each mass and the momentum.
      Rothman-Keller sends each colour towards its own kind. Uniform picks at random, so the fluids
      mix. On one fluid the two are the same.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="Temperature" command="SetTemperature" number_of_elements="1"
                        default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      An outcome of energy E has the weight exp(-E / Temperature); at 0 the lowest is taken.
      Rothman-Keller above 0 is the Chan-Liang model: at density 0.7, a temperature of 10 more than
      halves the surface tension, and at 100 the fluids stay mixed.
    </Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Rule" value="0"/>
    </Hints>
  </DoubleVectorProperty>
  <PropertyGroup label="Collisions">
    <Property name="Rule"/>
    <Property name="Temperature"/>
  </PropertyGroup>
</Shared>
