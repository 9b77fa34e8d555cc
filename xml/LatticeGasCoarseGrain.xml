<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasCoarseGrain" class="vtkLatticeGasCoarseGrain"
                 label="Lattice Gas Coarse Grain">
      <Documentation short_help="Average particles into fields."
                     long_help="Average a lattice state into density, colour and velocity fields.">
        Averages the particles over blocks of sites, and outputs an image with a point at the centre
        of each block. Density, WaterDensity, OilDensity, Momentum, Pressure and MomentumFlux are
        means per fluid site. Velocity and OrderParameter (1 in water, -1 in oil) are means per
        particle. SiteCount is the number of fluid sites in the block, and SolidFraction is the
        fraction of its sites that are solid. With a body force, FlowVelocity is the true flow
        velocity: Velocity plus half the acceleration. With surfactant, SurfactantDensity is the
        number of surfactant particles and Polarization is the sum of their dipoles, both per fluid
        site.
      </Documentation>
      <Include group="StateInput"/>
      <Include group="Blocks"/>
      <Include group="Scales"/>
      <Hints>
        <Include group="CommonHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
