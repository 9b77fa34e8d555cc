<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasParticles" class="vtkLatticeGasParticles"
                 label="Lattice Gas Particles">
      <Documentation short_help="Show each particle as a point."
                     long_help="Show each particle of a lattice state as a point.">
        Outputs one point per particle, at the true position of its site. Each point has the arrays
        Velocity, Channel and Color (1 for water, -1 for oil and 0 for surfactant). A state with
        surfactant also gives Species (1 for water, 2 for oil and 3 for surfactant) and Dipole.
        Apply Glyph to see arrows. Each particle takes 66 bytes, so crop a large lattice with
        Extract Subset first.
      </Documentation>
      <Include group="StateInput"/>
      <DoubleVectorProperty name="Offset" command="SetOffset" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Shifts each point along its velocity, by 0 to 1 lattice spacings. Use 0.3 to tell the
          particles of one site apart.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
