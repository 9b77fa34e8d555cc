<Shared>
  <Property name="Charge"/>
  <Property name="Potential"/>
  <Property name="Expression"/>
  <Property name="TableRows"/>
  <Property name="Strength"/>
  <Property name="Range"/>
  <Property name="Cutoff"/>
</Shared>
