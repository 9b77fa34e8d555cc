<Shared>
  <!-- A spreadsheet that opened by itself would become the view in which the next filter shows. -->
  <View type="None" port="1"/>
</Shared>
