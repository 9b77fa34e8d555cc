<Shared>
  <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="0">
    <Include group="RuleNames"/>
    <Documentation>
      How a collision picks among the outcomes that conserve each mass and the momentum.
      Rothman-Keller sends each colour towards its own kind. Uniform picks at random, so the fluids
      mix; on one hexagonal fluid the two are the same. The FHP rules are the classic gases of one fluid, in
      which colours only ride along. Flux-field and Exact potential weigh an outcome by the change
      of potential energy, as a series or exactly. Order 1 makes droplets; the exact energy has a
      negative surface tension in a dense gas, and makes labyrinths. On FCHC, Split collision is the
      fast rule for two fluids, and Rothman-Keller is slower. On one fluid both are Pair
      exchange, which is fast, while Uniform is slow. Under those two, two fluids mix.
      Amphiphilic is order 1 with the dipoles of surfactant, and needs a state of three fluids.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="Temperature" command="SetTemperature" number_of_elements="1"
                        default_values="0">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      An outcome of energy E has the weight exp(-E / Temperature); at 0 the lowest is taken.
      Rothman-Keller above 0 is the Chan-Liang model: at density 0.7, a temperature of 10 more than
      halves the surface tension, 5 makes it isotropic, and above about 19 the fluids mix. With a
      Gaussian potential of Strength 1, the useful temperatures are about 10 to 100 for Color, and
      up to 1 for Mass. Amphiphilic makes a microemulsion at 5, with Range 1 and Density 0.6.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="TensionFactor" command="SetTensionFactor" number_of_elements="1"
                        default_values="1">
    <DoubleRangeDomain name="range" min="0" max="3"/>
    <Documentation>
      Scales the surface tension of Split collision, from 0 to 3. At 1 and density 0.5, that is
      about 0.9.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="ViscosityRatio" command="SetViscosityRatio" number_of_elements="1"
                        default_values="1">
    <DoubleRangeDomain name="range" min="0.25" max="4"/>
    <Documentation>
      The viscosity of oil over that of water for Split collision at density 0.5, from 0.25 to 4.
      The thinner fluid keeps the viscosity of Pair exchange.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="1">
    <IntRangeDomain name="range" min="1" max="12"/>
    <Documentation>
      The last term of the series, from 1 to 12. Beyond 1, Exact potential is cheaper.
    </Documentation>
  </IntVectorProperty>
  <Include group="Potential"/>
  <DoubleVectorProperty name="Couplings" command="SetCouplings" number_of_elements="3"
                        default_values="0 1 -8">
    <Documentation>
      For Amphiphilic: how strongly a charge feels dipoles, a dipole feels charges, and a dipole
      feels dipoles, each from -1000 to 1000. The default lowers the surface tension. There is a
      potential energy, and so a DeltaV, only if the first two are equal.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="HigherOrderWeight" command="SetHigherOrderWeight"
                        number_of_elements="1" default_values="1">
    <DoubleRangeDomain name="range"/>
    <Documentation>
      Scales all of the energy beyond order 1: 0 gives order 1, and 1 the paper's model. That part
      lowers the surface tension, so a negative weight raises it: at Range 2 and Temperature 20,
      the tension is about 0.41 - 0.95 * weight, at the same viscosity.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="Sampler" command="SetSampler" number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Heat bath"/>
      <Entry value="1" text="Metropolis"/>
    </EnumerationDomain>
    <Documentation>
      How a sweep updates a site. Heat bath draws from all its outcomes. Metropolis proposes by
      order 1 and accepts on the rest of the energy, and needs more sweeps. FCHC has a sampler of
      its own.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Sweeps" command="SetSweeps" number_of_elements="1" default_values="2">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      How often each site is updated in a step, up to 10,000. 2 are enough for the heat bath;
      Metropolis needs 4 to 16. To check, double it and compare DeltaV in the field data. On FCHC
      a sweep is a Markov chain of 282 moves or more at a site, the longer the colder the site is.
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
