<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasParticles" class="vtkLatticeGasParticles"
                 label="Lattice Gas Particles">
      <Documentation short_help="Show each particle as a point."
                     long_help="Show each particle of a lattice state as a point.">
        Gives a point for each particle at the true position of its site, with its Velocity, its
        Channel, and its Color: 1 for water and -1 for oil. With surfactant, whose Color is 0, it also
        has its Species (1 water, 2 oil, 3 surfactant) and its Dipole. Apply Glyph to see arrows. A
        particle takes 66 bytes, so crop a large lattice with Extract Subset first.
      </Documentation>
      <Include group="StateInput"/>
      <DoubleVectorProperty name="Offset" command="SetOffset" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Moves each point along its velocity, by 0 to 1 lattice spacings. At 0.3 the particles of
          one site can be told apart.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
