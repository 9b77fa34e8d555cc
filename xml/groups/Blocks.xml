<Shared>
  <IntVectorProperty name="BlockSize" command="SetBlockSize" number_of_elements="1"
                     default_values="8">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The number of sites along each side of an averaging block. In 2D, use 2 to 4 to see
      interfaces, and 16 or more to see velocities through the noise. In the pores of a rock, use 2
      to 4 and also average over time.
    </Documentation>
  </IntVectorProperty>
</Shared>
