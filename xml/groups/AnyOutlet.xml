<Shared>
  <PropertyWidgetDecorator type="CompositeDecorator">
    <Expression type="or">
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Left"
                               value="5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Right"
                               value="5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Bottom"
                               value="5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Top"
                               value="5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Back"
                               value="5"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Front"
                               value="5"/>
    </Expression>
  </PropertyWidgetDecorator>
</Shared>
