<Shared>
  <Documentation short_help="Read a scan as the numbers that it stores."
                 long_help="Read a picture or a volume as the numbers that its files store.">
    Reads TIFF, PNG, JPEG, BMP, raw, text, MetaImage, NRRD, Amira, NumPy, HDF5, netCDF, MATLAB and
    VTK files, alone, as slices or in an archive, into the array Values. The top row of a picture has the highest y. A file that is cut
    short, or at odds with its header, is refused. Apply Lattice Gas From Image to make a lattice.
  </Documentation>
  <StringVectorProperty name="FileNames" command="AddFileName" clean_command="ClearFileNames"
                        repeat_command="1" number_of_elements="0" animateable="0">
    <FileListDomain name="files"/>
    <Documentation>A file, a folder of slices, or the slices from z = 0 on.</Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="VoxelSize" command="AddVoxelSize" clean_command="ClearVoxelSize"
                        repeat_command="1" number_of_elements_per_command="1"
                        number_of_elements="1" default_values="0">
    <Documentation>
      The edge of a voxel in metres, or one for each of x, y and z. 0 takes the file's own.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Dimensions" command="SetDimensions"
                     number_of_elements="3" default_values="0 0 0">
    <IntRangeDomain name="range" min="0 0 0"/>
    <Documentation>
      The voxels along x, y and z, where x runs fastest in the file. Zeros take them from its header,
      or from a name such as rock_100x100x10.raw.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="ValueType" command="SetValueType"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="uint8"/>
      <Entry value="2" text="int8"/>
      <Entry value="3" text="uint16"/>
      <Entry value="4" text="int16"/>
      <Entry value="5" text="uint32"/>
      <Entry value="6" text="int32"/>
      <Entry value="7" text="uint64"/>
      <Entry value="8" text="int64"/>
      <Entry value="9" text="float32"/>
      <Entry value="10" text="float64"/>
      <Entry value="11" text="bool"/>
    </EnumerationDomain>
    <Documentation>
      Of a raw file. Automatic takes it from a name such as rock_uint16.raw, and otherwise uint8.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="ByteOrder" command="SetByteOrder"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Little-endian"/>
      <Entry value="2" text="Big-endian"/>
    </EnumerationDomain>
    <Documentation>
      Of a raw file. Automatic is little-endian, unless its name has a part such as u16be.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ArrayName" command="SetArrayName"
                        number_of_elements="1" default_values="">
    <Documentation>Which array, if the file holds several.</Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="Channel" command="SetChannel" number_of_elements="1" default_values="-1">
    <IntRangeDomain name="range" min="-1"/>
    <Documentation>
      Which channel of a picture or a hyperstack, from 0. With -1, a coloured pixel is
      65536 red + 256 green + blue.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="Notes" command="GetNotes" number_of_elements="1" default_values=""
                        information_only="1" panel_visibility="never">
    <Documentation>The warnings of the last reading, one a line.</Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="Refusal" command="GetRefusal" number_of_elements="1" default_values=""
                        information_only="1" panel_visibility="never">
    <Documentation>The error of the last reading, if it had one.</Documentation>
  </StringVectorProperty>
  <PropertyGroup label="Voxel Size in Metres">
    <Property name="VoxelSize"/>
  </PropertyGroup>
  <PropertyGroup label="Files without a Header">
    <Property name="Dimensions"/>
    <Property name="ValueType"/>
    <Property name="ByteOrder"/>
  </PropertyGroup>
  <PropertyGroup label="Files of Several Images">
    <Property name="ArrayName"/>
    <Property name="Channel"/>
  </PropertyGroup>
</Shared>
