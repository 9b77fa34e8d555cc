<Shared>
  <Documentation short_help="Read a scan with its stored voxel values."
                 long_help="Read a 2D image or a 3D volume with the voxel values that its files store.">
    Reads TIFF, PNG, JPEG, BMP, raw, text, MetaImage, NRRD, Amira, NumPy, HDF5, netCDF, MATLAB and
    VTK files into the array Values. The scan may be a single file, a stack of slices or an archive.
    The top row of a picture has the highest y. A file that is truncated, or that does not match its
    header, is refused. To turn the scan into a lattice state, apply Lattice Gas From Image.
  </Documentation>
  <StringVectorProperty name="FileNames" command="AddFileName" clean_command="ClearFileNames"
                        repeat_command="1" number_of_elements="0" animateable="0">
    <FileListDomain name="files"/>
    <Documentation>
      One file, a folder of slices, or a list of slices in order from z = 0.
    </Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="VoxelSize" command="AddVoxelSize" clean_command="ClearVoxelSize"
                        repeat_command="1" number_of_elements_per_command="1"
                        number_of_elements="1" default_values="0">
    <Documentation>
      The edge length of a voxel in metres. Give one value, or one for each of x, y and z. The
      default, 0, uses the voxel size from the file.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Dimensions" command="SetDimensions"
                     number_of_elements="3" default_values="0 0 0">
    <IntRangeDomain name="range" min="0 0 0"/>
    <Documentation>
      The number of voxels along x, y and z, where x varies fastest in the file. With the default
      zeros, the reader takes them from the file's header, or from a name such as
      rock_100x100x10.raw.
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
      The number type of the voxels in a raw file. Automatic takes it from a name such as
      rock_uint16.raw, and otherwise assumes uint8.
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
      The byte order of a raw file. Automatic assumes little-endian, unless the file's name has a
      part such as u16be.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="ArrayName" command="SetArrayName"
                        number_of_elements="1" default_values="">
    <Documentation>The name of the array to read, if the file holds several.</Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="Channel" command="SetChannel" number_of_elements="1" default_values="-1">
    <IntRangeDomain name="range" min="-1"/>
    <Documentation>
      The channel to read from a colour image or a hyperstack, counted from 0. With the default, -1,
      a colour pixel gets the value 65536 red + 256 green + blue.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="Notes" command="GetNotes" number_of_elements="1" default_values=""
                        information_only="1" panel_visibility="never">
    <Documentation>The warnings from the last read, one per line.</Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="Refusal" command="GetRefusal" number_of_elements="1" default_values=""
                        information_only="1" panel_visibility="never">
    <Documentation>
      The error message from the last read, or an empty text if it succeeded.
    </Documentation>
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
