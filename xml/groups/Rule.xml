<Shared>
  <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="0">
    <Include group="RuleNames"/>
    <Documentation>
      The collision rule, which picks among the outcomes that conserve the momentum and each fluid's
      mass. Rothman-Keller separates water and oil by sending each towards its own kind. Uniform
      picks at random, so the fluids mix. For one fluid in 2D, these two rules are the same. The FHP
      rules are the classic gases of one fluid, in which colour is a passive tracer. Flux-field and
      Exact potential weight each outcome by its change in potential energy, computed as a series or
      exactly. Order 1 forms droplets, whereas in a dense gas the exact energy gives a negative
      interfacial tension and forms labyrinths. In 3D (FCHC), Split collision is the fast rule for
      two-phase flow, and Rothman-Keller is slower. For one fluid, both reduce to Pair exchange,
      which is fast, whereas Uniform is slow. Pair exchange also lets two fluids mix. Amphiphilic
      extends order 1 to the dipoles of surfactant, and needs three fluids.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="Temperature" command="SetTemperature" number_of_elements="1"
                        default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      Sets how random the collisions are. An outcome of energy E has the weight exp(-E /
      Temperature), and at 0 the lowest energy is always chosen. Rothman-Keller above 0 is the
      Chan-Liang model. At density 0.7, its interfacial tension is isotropic at 5 and less than half
      as large at 10, and the fluids mix above about 19. With a Gaussian potential of Strength 1,
      use about 10 to 100 for the charge Color, and up to 1 for Mass. Amphiphilic forms a
      microemulsion at 5, with Range 1 and Density 0.6.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="TensionFactor" command="SetTensionFactor" number_of_elements="1"
                        default_values="1">
    <DoubleRangeDomain name="range" min="0" max="3"/>
    <Documentation>
      Scales the interfacial tension of the rule Split collision by a factor from 0 to 3. With the
      factor 1 at density 0.5, the tension is about 0.9 in lattice units.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="ViscosityRatio" command="SetViscosityRatio" number_of_elements="1"
                        default_values="1">
    <DoubleRangeDomain name="range" min="0.25" max="4"/>
    <Documentation>
      The viscosity of the oil divided by the viscosity of the water, from 0.25 to 4. It applies to
      Split collision, and is calibrated at density 0.5. The less viscous fluid keeps the viscosity
      of Pair exchange.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="1">
    <IntRangeDomain name="range" min="1" max="12"/>
    <Documentation>
      The highest order of the flux-field series, from 1 to 12. Above order 1, the rule Exact
      potential is faster than the series.
    </Documentation>
  </IntVectorProperty>
  <Include group="Potential"/>
  <DoubleVectorProperty name="Couplings" command="SetCouplings" number_of_elements="3"
                        default_values="0 1 -8">
    <Documentation>
      The three couplings of the rule Amphiphilic, each from -1000 to 1000: how strongly a charge
      feels dipoles, a dipole feels charges, and a dipole feels other dipoles. The default lowers
      the interfacial tension. A potential energy, and so its change DeltaV, exists only if the
      first two are equal.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="HigherOrderWeight" command="SetHigherOrderWeight"
                        number_of_elements="1" default_values="1">
    <DoubleRangeDomain name="range"/>
    <Documentation>
      Scales the part of the energy beyond order 1. A weight of 0 gives order 1, and 1 gives the
      model of Boghosian and Coveney. That part lowers the interfacial tension, so a negative weight
      raises it. At Range 2 and Temperature 20, the tension is about 0.41 - 0.95 * weight in lattice
      units, and the viscosity does not change.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Sampler" command="SetSampler" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Heat bath"/>
      <Entry value="1" text="Metropolis"/>
    </EnumerationDomain>
    <Documentation>
      The Monte Carlo method that updates each site in a sweep. Heat bath draws from all of the
      site's outcomes. Metropolis proposes an outcome with the weights of order 1 and accepts or
      rejects it by the rest of the energy, which needs more sweeps. FCHC always uses its own
      sampler.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Sweeps" command="SetSweeps" number_of_elements="1" default_values="2">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The number of Monte Carlo updates of each site per time step, up to 10,000. Heat bath needs
      only 2, and Metropolis needs 4 to 16. To check convergence, double the number and compare
      DeltaV in the field data. On FCHC, a sweep is a Markov chain of at least 282 moves at each
      site, and is longer at lower temperatures.
    </Documentation>
  </IntVectorProperty>
  <PropertyGroup label="Collisions">
    <Property name="Rule"/>
    <Property name="Temperature"/>
    <Property name="TensionFactor"/>
    <Property name="ViscosityRatio"/>
    <Property name="Order"/>
    <Property name="HigherOrderWeight"/>
    <Property name="Couplings"/>
  </PropertyGroup>
  <PropertyGroup label="Potential">
    <Include group="PotentialNames"/>
  </PropertyGroup>
  <PropertyGroup label="Sampling">
    <Property name="Sampler"/>
    <Property name="Sweeps"/>
  </PropertyGroup>
</Shared>
