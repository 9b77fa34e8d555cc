<Shared>
  <IntVectorProperty name="BlockSize" command="SetBlockSize" number_of_elements="1"
                     default_values="8">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The sites along each side of a block. On a flat lattice 2 to 4 shows interfaces, and
      velocities need 16 or more. The pores of a rock need 2 to 4, and an average over time.
    </Documentation>
  </IntVectorProperty>
</Shared>
