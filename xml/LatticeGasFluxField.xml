<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LatticeGasFluxField" class="vtkLatticeGasFluxField"
                 label="Lattice Gas Flux Field">
      <Documentation short_help="Show the flux-field series of a state's last step."
                     long_help="Show the fluxes, fields and energies of the flux-field series.">
        Undoes the last propagation of a state, and expands the resulting change in potential energy
        in the flux-field series of Boghosian and Coveney. The output Sites holds the fluxes Flux_r,
        the fields Field_n_r and the energies Energy_n, where n is the order and r is the tensor
        rank. The output Series compares the sum up to each order with the exact value. With
        surfactant, the arrays whose names start with DipoleX and DipoleY hold the same quantities
        for each component of the dipoles.
      </Documentation>
      <Include group="StateInput"/>
      <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="4">
        <IntRangeDomain name="range" min="1" max="12"/>
        <Documentation>
          The highest order of the series, from 1 to 12, or to 10 with surfactant. The series can
          approach the exact value only as closely as the potential has decayed at the cutoff. To
          see ten digits agree for a Gaussian, set Cutoff to 8 times Range.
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
          The state one step before the input. Connecting it adds DeltaVn, the energy change of the
          collision itself. A source with time steps is asked for the right step, so you can connect
          the same Lattice Gas Step to both inputs.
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
