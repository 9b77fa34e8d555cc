<Shared>
  <PropertyWidgetDecorator type="CompositeDecorator">
    <Expression type="or">
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Left"
                               value="6"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Right"
                               value="6"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Bottom"
                               value="6"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Top"
                               value="6"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Back"
                               value="6"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Front"
                               value="6"/>
    </Expression>
  </PropertyWidgetDecorator>
</Shared>
