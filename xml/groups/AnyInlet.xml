<Shared>
  <PropertyWidgetDecorator type="CompositeDecorator">
    <Expression type="or">
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Left"
                               value="4"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Right"
                               value="4"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Bottom"
                               value="4"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Top"
                               value="4"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Back"
                               value="4"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Front"
                               value="4"/>
    </Expression>
  </PropertyWidgetDecorator>
</Shared>
