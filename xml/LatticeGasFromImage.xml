<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasFromImage" class="vtkLatticeGasFromImage"
                 label="Lattice Gas From Image">
      <Documentation short_help="Turn a pore image into a lattice state."
                     long_help="Turn a picture or a volume into a lattice state.">
        Maps pixel values to solid, water and oil. The lattice FCHC takes a whole volume, a site for
        each voxel. A hexagonal one takes a slice, resampled so that circles stay round. The output Labels, which a spreadsheet view shows, lists the values
        found, what each became, and the porosity.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>A picture, or a volume.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Segmentation" command="SetSegmentation"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Labels"/>
          <Entry value="1" text="Threshold"/>
          <Entry value="2" text="Two thresholds"/>
        </EnumerationDomain>
        <Documentation>
          Labels suit an image with a few exact values. Thresholds suit scans, blurred images and
          JPEG files.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SolidValues" command="AddSolidValue"
                            clean_command="ClearSolidValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="1" default_values="0">
        <Documentation>
          The pixel values that are solid; they get the labels 1, 2 and so on. In a coloured image
          a value is 65536 red + 256 green + blue.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WaterValues" command="AddWaterValue"
                            clean_command="ClearWaterValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The pixel values that are water. In an image of two values, the one that is not solid
          needs no listing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OilValues" command="AddOilValue"
                            clean_command="ClearOilValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>The pixel values that are oil.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Threshold" command="SetThreshold"
                            number_of_elements="1" default_values="128">
        <Documentation>
          Pixels below this are dark. It is in the image's own grey values: 0 to 255 for 8 bits, and
          0 to 65,535 for 16.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="UpperThreshold" command="SetUpperThreshold"
                            number_of_elements="1" default_values="192">
        <Documentation>
          Pixels from this grey value on are bright. It must be above Threshold.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="DarkPhase" command="SetDarkPhase"
                         number_of_elements="1" default_values="0">
        <Include group="Phases"/>
        <Documentation>What dark pixels become.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="MiddlePhase" command="SetMiddlePhase"
                         number_of_elements="1" default_values="2">
        <Include group="Phases"/>
        <Documentation>What pixels between the thresholds become.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="BrightPhase" command="SetBrightPhase"
                         number_of_elements="1" default_values="1">
        <Include group="Phases"/>
        <Documentation>What bright pixels become.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="SitesPerPixel" command="SetSitesPerPixel"
                            number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Columns for each pixel across. Choose it so that the throats which matter are at least
          10 sites wide. On FCHC it counts along the shortest edge of a voxel.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SliceAxis" command="SetSliceAxis"
                         number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
        </EnumerationDomain>
        <Documentation>The normal of the slice, if a hexagonal lattice takes a volume.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SliceIndex" command="SetSliceIndex"
                         number_of_elements="1" default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>Which slice of a volume, from 0; -1 is the middle one.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ArrayName" command="SetArrayName"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The point or cell array that holds the pixels. Empty takes the image's scalars.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="AsShown" command="SetAsShown"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          ParaView's TIFF and GDAL readers show a file upside down, and this filter turns it back.
          Set this to keep it as shown.
        </Documentation>
      </IntVectorProperty>
      <Include group="Fill"/>
      <DoubleVectorProperty name="OilFraction" command="SetOilFraction"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of oil mixed into the water, from 0 to 1.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Fluids"
                                   values="0 2"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Segmentation">
        <Property name="Segmentation"/>
        <Property name="Threshold"/>
        <Property name="UpperThreshold"/>
        <Property name="DarkPhase"/>
        <Property name="MiddlePhase"/>
        <Property name="BrightPhase"/>
      </PropertyGroup>
      <!-- ParaView gives a list no label, so each has a group of its own. -->
      <PropertyGroup label="Solid Values">
        <Property name="SolidValues"/>
      </PropertyGroup>
      <PropertyGroup label="Water Values">
        <Property name="WaterValues"/>
      </PropertyGroup>
      <PropertyGroup label="Oil Values">
        <Property name="OilValues"/>
      </PropertyGroup>
      <PropertyGroup label="Image">
        <Property name="SitesPerPixel"/>
        <Property name="SliceAxis"/>
        <Property name="SliceIndex"/>
        <Property name="ArrayName"/>
        <Property name="AsShown"/>
      </PropertyGroup>
      <OutputPort index="0" name="State"/>
      <OutputPort index="1" name="Labels"/>
      <Hints>
        <Include group="CommonHints"/>
        <Include group="TableOnRequest"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
