<Shared>
  <EnumerationDomain name="enum">
    <Entry value="0" text="Periodic"/>
    <Entry value="1" text="No-slip wall"/>
    <Entry value="2" text="Free-slip wall"/>
    <Entry value="3" text="Moving wall"/>
    <Entry value="4" text="Inlet"/>
    <Entry value="5" text="Outlet"/>
    <Entry value="6" text="Water plate"/>
    <Entry value="7" text="Oil plate"/>
  </EnumerationDomain>
</Shared>
