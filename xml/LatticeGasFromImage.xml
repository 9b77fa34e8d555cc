<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasFromImage" class="vtkLatticeGasFromImage"
                 label="Lattice Gas From Image">
      <Documentation short_help="Turn a pore image into a lattice state."
                     long_help="Turn a 2D image or a 3D volume into a lattice state.">
        Makes a lattice state by mapping pixel values to solid, water and oil. The FCHC lattice uses
        the whole volume, by default with one site per voxel. A hexagonal lattice uses one slice,
        which is resampled so that circles stay round. Open the output Labels in a spreadsheet view
        to check the values that were found, the phase that each became, and the porosity.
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
        <Documentation>A 2D image or a 3D volume of a pore space.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Segmentation" command="SetSegmentation"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Labels"/>
          <Entry value="1" text="Threshold"/>
          <Entry value="2" text="Two thresholds"/>
        </EnumerationDomain>
        <Documentation>
          How pixel values are mapped to phases. Use Labels for a segmented image with a few exact
          values. Use one or two thresholds for greyscale scans, blurred images and JPEG files.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SolidValues" command="AddSolidValue"
                            clean_command="ClearSolidValues" repeat_command="1"
                            number_of_elements_per_command="1" number_of_elements="1" default_values="0">
        <Documentation>
          The pixel values that are solid. They get the solid labels 1, 2 and so on. In a colour
          image, a pixel's value is 65536 red + 256 green + blue.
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
          The pixel values that are water. If the image has only two values, it is enough to list
          the solid one in SolidValues.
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
          Pixels below this grey value count as dark. Use the image's own scale: 0 to 255 for 8
          bits, and 0 to 65,535 for 16 bits.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="UpperThreshold" command="SetUpperThreshold"
                            number_of_elements="1" default_values="192">
        <Documentation>
          Pixels at or above this grey value count as bright. It must be above Threshold.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="DarkPhase" command="SetDarkPhase"
                         number_of_elements="1" default_values="0">
        <Include group="Phases"/>
        <Documentation>The phase of the dark pixels, which lie below Threshold.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="MiddlePhase" command="SetMiddlePhase"
                         number_of_elements="1" default_values="2">
        <Include group="Phases"/>
        <Documentation>The phase of the pixels between the two thresholds.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   value="2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="BrightPhase" command="SetBrightPhase"
                         number_of_elements="1" default_values="1">
        <Include group="Phases"/>
        <Documentation>
          The phase of the bright pixels, which lie at or above the highest threshold in use.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Segmentation"
                                   values="1 2"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="SitesPerPixel" command="SetSitesPerPixel"
                            number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The number of lattice sites across one pixel, or on FCHC along the shortest edge of a
          voxel. Choose it so that the pore throats which matter are at least 10 sites wide.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="SliceAxis" command="SetSliceAxis"
                         number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
        </EnumerationDomain>
        <Documentation>
          The axis normal to the slice that a hexagonal lattice takes from a 3D volume.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SliceIndex" command="SetSliceIndex"
                         number_of_elements="1" default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The slice to take from a 3D volume, counted from 0. The default, -1, takes the middle
          slice.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ArrayName" command="SetArrayName"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The point or cell array that holds the pixel values. If this is empty, the image's active
          scalars are used.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="AsShown" command="SetAsShown"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the image as ParaView shows it. ParaView's TIFF and GDAL readers show a file upside
          down, and by default this filter turns it the right way up again.
        </Documentation>
      </IntVectorProperty>
      <Include group="Fill"/>
      <DoubleVectorProperty name="OilFraction" command="SetOilFraction"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The fraction of oil that is mixed into the water regions, from 0 to 1.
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
