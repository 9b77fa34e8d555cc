<Shared>
  <IntVectorProperty name="BlockSize" command="SetBlockSize" number_of_elements="1"
                     default_values="8">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The columns and rows in a block. Noise falls in proportion to it: 2 to 4 shows interfaces,
      and velocities need 16 or more.
    </Documentation>
  </IntVectorProperty>
</Shared>
