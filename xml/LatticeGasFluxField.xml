<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasFluxField" class="vtkLatticeGasFluxField"
                 label="Lattice Gas Flux Field">
      <Documentation short_help="Show the flux-field series of a state's last step."
                     long_help="Show the fluxes, fields and energies of the flux-field series.">
        Undoes the last propagation, and expands its change of potential energy in the series of
        Boghosian and Coveney. Sites holds the fluxes Flux_r, the fields Field_n_r and the energies
        Energy_n. Series lists each order's sum beside the exact value. With surfactant, the arrays
        that start with DipoleX and DipoleY are the same for each component of the dipoles.
      </Documentation>
      <Include group="StateInput"/>
      <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="4">
        <IntRangeDomain name="range" min="1" max="12"/>
        <Documentation>
          The last term of the series, from 1 to 12, or 10 with surfactant. It converges to the exact
          value only as far as the potential has decayed at the cutoff: for a Gaussian, use 8 ranges to see ten digits.
        </Documentation>
      </IntVectorProperty>
      <Include group="Potential"/>
      <Include group="CouplingsOfEnergy"/>
      <InputProperty name="PreviousState" command="SetInputConnection" port_index="2">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <LatticeGasStateDomain name="state"/>
        <Documentation>
          The state one step before the input, which adds DeltaVn, the energy of the collision
          itself. One that has times is asked for that step, so the input's own Step filter serves.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <Include group="PotentialOfRun"/>
      <PropertyGroup label="Potential">
        <Property name="UsePotentialOfRun"/>
        <Include group="PotentialNames"/>
        <Property name="Couplings"/>
      </PropertyGroup>
      <OutputPort index="0" name="Sites"/>
      <OutputPort index="1" name="Series"/>
      <Hints>
        <Include group="CommonHints"/>
        <Include group="TableOnRequest"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
