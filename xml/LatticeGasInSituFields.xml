<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasInSituFields" class="vtkLatticeGasInSituFields"
                 label="Lattice Gas In Situ Fields">
      <Documentation short_help="Run a lattice gas and average it into fields."
                     long_help="Run a lattice gas, and give only its averages over blocks and time.">
        Does the work of Lattice Gas Step and Lattice Gas Coarse Grain where the lattice lives, so
        that the particles are never copied out. Use it for large lattices, and to average the noise
        away over time.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Preset"/>
      <Include group="Blocks"/>
      <IntVectorProperty name="AveragingSteps" command="SetAveragingSteps" number_of_elements="1"
                         default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          A frame is the mean over this many steps, ending with its own; near the start, over those
          there are. 100 cuts the noise several times over. Frames that are played in order share
          their steps.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AveragingStride" command="SetAveragingStride" number_of_elements="1"
                         default_values="1">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Of those steps, only the frame's own and every so many before it are summed. Neighbouring
          steps are much alike, so 5 to 11 makes small blocks far quicker for little more noise. An
          even one is a step shorter and longer by turns, to cancel what alternates in closed pores.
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
