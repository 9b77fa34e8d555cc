<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasCoarseGrain" class="vtkLatticeGasCoarseGrain"
                 label="Lattice Gas Coarse Grain">
      <Documentation short_help="Average particles into fields."
                     long_help="Average a lattice state into density, colour and velocity fields.">
        Gives an image with a point at the centre of each block. Density, WaterDensity, OilDensity,
        Momentum, Pressure and MomentumFlux are per fluid site. Velocity is per particle, and so is
        OrderParameter, which is 1 in water and -1 in oil. SiteCount is the number of fluid sites,
        and SolidFraction the share of the others. On FCHC with a force, FlowVelocity is what really
        flows: Velocity and half the acceleration. With surfactant, SurfactantDensity and
        Polarization are its number and the sum of its dipoles, per fluid site.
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
