<Shared>
  <DoubleVectorProperty name="SiteLength" command="SetSiteLength"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The distance between sites in metres, such as 1e-6 for a scan of rock. A value above 0 adds
      results in SI units, whose names end in SI. The default, 0, gives lattice units only.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PhysicalViscosity" command="SetPhysicalViscosity"
                        number_of_elements="1" default_values="1e-6" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The kinematic viscosity of the real fluid in m^2/s, which sets the duration of a time step.
      The default, 1e-6, is the value for water. If the run has a ViscosityRatio, give the viscosity
      of the less viscous fluid.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PhysicalDensity" command="SetPhysicalDensity"
                        number_of_elements="1" default_values="1000" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The density of the real fluid in kg/m^3, which converts pressures to pascals. The default,
      1000, is the value for water.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="LatticeViscosity" command="SetLatticeViscosity"
                        number_of_elements="1" default_values="0" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The kinematic viscosity of the lattice gas, in lattice spacings squared per step. For example,
      Rothman-Keller has 0.25 at density 0.7. With the default, 0, the filter measures it for the
      state's rule and density when it is first needed, which takes a few seconds. For a rule with a
      potential, you must enter the value.
    </Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Physical Scales">
    <Property name="SiteLength"/>
    <Property name="PhysicalViscosity"/>
    <Property name="PhysicalDensity"/>
    <Property name="LatticeViscosity"/>
  </PropertyGroup>
</Shared>
