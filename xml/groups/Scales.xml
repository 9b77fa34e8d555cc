<Shared>
  <DoubleVectorProperty name="SiteLength" command="SetSiteLength"
                        number_of_elements="1" default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The distance between sites, in metres, such as 1e-6 for a scan of rock. Above 0, results in SI
      units are added, with SI at the end of their names.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PhysicalViscosity" command="SetPhysicalViscosity"
                        number_of_elements="1" default_values="1e-6" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The kinematic viscosity of the real fluid, in m^2/s. It sets the length of a step. Water
      has 1e-6. With a ViscosityRatio, give that of the thinner fluid.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PhysicalDensity" command="SetPhysicalDensity"
                        number_of_elements="1" default_values="1000" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The density of the real fluid, in kg/m^3. It scales pressures. Water has 1000.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="LatticeViscosity" command="SetLatticeViscosity"
                        number_of_elements="1" default_values="0" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The kinematic viscosity of the gas, in lattice spacings squared per step; Rothman-Keller has
      0.25 at density 0.7. With 0 it is measured when first needed, in some seconds, for the
      state's rule and density. Rules with a potential need it given.
    </Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Physical Scales">
    <Property name="SiteLength"/>
    <Property name="PhysicalViscosity"/>
    <Property name="PhysicalDensity"/>
    <Property name="LatticeViscosity"/>
  </PropertyGroup>
</Shared>
