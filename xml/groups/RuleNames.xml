<Shared>
  <EnumerationDomain name="enum">
    <Entry value="0" text="Rothman-Keller"/>
    <Entry value="1" text="Uniform"/>
    <Entry value="2" text="FHP-I"/>
    <Entry value="3" text="FHP-II"/>
    <Entry value="4" text="FHP-III"/>
    <Entry value="5" text="Flux-field"/>
    <Entry value="6" text="Exact potential"/>
    <Entry value="7" text="Pair exchange"/>
    <Entry value="8" text="Split collision"/>
    <Entry value="9" text="Amphiphilic"/>
  </EnumerationDomain>
</Shared>
