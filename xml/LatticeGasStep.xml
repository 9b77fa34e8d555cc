<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasStep" class="vtkLatticeGasStep" label="Lattice Gas Step">
      <Documentation short_help="Run a lattice gas in time."
                     long_help="Run a lattice gas, with the step number as ParaView's time.">
        Advances a lattice gas in time, with the step number as ParaView's time. You can play, scrub
        or jump to any time. Going forward computes only the new steps, and going back restarts from
        a stored snapshot. The state at a step depends only on the input, its seed and the rule. If
        the input has its own time steps, the run starts from the last one. Two of these filters in
        a row can therefore change the rule in mid-run, as in a quench.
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
