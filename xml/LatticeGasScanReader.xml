<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LatticeGasScanReader" class="vtkLatticeGasScanReader"
                 label="Lattice Gas Scan Reader">
      <Include group="Scan"/>
      <Hints>
        <Include group="CommonHints"/>
        <ReaderFactory file_description="Lattice Gas scans"
                       extensions="tif tiff btf @png_of_first_reader@jpg jpeg bmp raw raw.gz npy npz am mat zip tar tgz tar.gz TIF TIFF JPG JPEG BMP RAW NPY NPZ AM"/>
        <ReaderFactory file_description="Lattice Gas folders of slices" is_directory="1"/>
      </Hints>
    </SourceProxy>
    <!-- OpenDataFile takes the first reader by name. For these files that would be the one above,
         and scripts would get other arrays than from ParaView's own. This name comes last. -->
    <SourceProxy name="scanReaderOfLatticeGas" class="vtkLatticeGasScanReader"
                 label="Scan Reader Of Lattice Gas">
      <Include group="Scan"/>
      <Hints>
        <ReaderFactory file_description="Lattice Gas scans with a header, or as text"
                       extensions="@png_of_last_reader@mhd mha nrrd nhdr dat txt h5 hdf5 nc vtk MHD MHA NRRD NHDR DAT TXT"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
