<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasStep" class="vtkLatticeGasStep" label="Lattice Gas Step">
      <Documentation short_help="Run a lattice gas in time."
                     long_help="Run a lattice gas, with the step number as ParaView's time.">
        Play, scrub or jump to any time. Going on costs only the new steps, and going back restarts
        from a snapshot. The state at a step depends on the input, its seed and the rule alone. An
        input with times of its own is taken at its last, so two of these filters make a quench.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Preset"/>
      <Include group="Run"/>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
