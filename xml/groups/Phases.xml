<Shared>
  <EnumerationDomain name="enum">
    <Entry value="0" text="Solid"/>
    <Entry value="1" text="Water"/>
    <Entry value="2" text="Oil"/>
  </EnumerationDomain>
</Shared>
