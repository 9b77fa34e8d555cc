<Shared>
  <PropertyWidgetDecorator type="CompositeDecorator">
    <Expression type="or">
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Left"
                               value="7"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Right"
                               value="7"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Bottom"
                               value="7"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Top"
                               value="7"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Back"
                               value="7"/>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Front"
                               value="7"/>
    </Expression>
  </PropertyWidgetDecorator>
</Shared>
