<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasInSituFields" class="vtkLatticeGasInSituFields"
                 label="Lattice Gas In Situ Fields">
      <Documentation short_help="Run a lattice gas and average it into fields."
                     long_help="Run a lattice gas, and output only its averages over blocks and over time.">
        Combines Lattice Gas Step and Lattice Gas Coarse Grain. The averages are computed inside the
        engine (in situ), so the particles are never copied out to ParaView. Use this filter for
        large lattices, or to reduce the noise by averaging over time.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Preset"/>
      <Include group="Blocks"/>
      <IntVectorProperty name="AveragingSteps" command="SetAveragingSteps" number_of_elements="1"
                         default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The number of time steps over which each frame is averaged, ending at the frame's own
          step. Frames near the start use the steps that exist. A value of 100 reduces the noise
          several times over. If you play the frames in order, the steps that they share are
          computed only once.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AveragingStride" command="SetAveragingStride" number_of_elements="1"
                         default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          With a stride of n, the average includes only every n-th step, counted back from the
          frame's own. Consecutive steps are strongly correlated, so a stride of 5 to 11 makes small
          blocks much faster and adds little noise. An even stride is made one step shorter and
          longer in turn, to cancel the momentum that alternates in closed pores.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Averages">
        <Property name="BlockSize"/>
        <Property name="AveragingSteps"/>
        <Property name="AveragingStride"/>
      </PropertyGroup>
      <Include group="Run"/>
      <Include group="Scales"/>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
