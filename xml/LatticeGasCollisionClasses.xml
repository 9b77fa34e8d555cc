<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LatticeGasCollisionClasses" class="vtkLatticeGasCollisionClasses"
                 label="Lattice Gas Collision Classes">
      <Documentation short_help="Draw and list collision classes."
                     long_help="Draw the states that a collision turns into each other.">
        Drawing shows each state of one class, with an arrow for a moving particle and a disc for
        one at rest. Classes lists them all, and spells each state channel by channel: on FCHC, the
        first of each class. There the arrows are shadows of four dimensions.
      </Documentation>
      <Include group="Gas"/>
      <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="1">
        <Include group="RuleNames"/>
        <Documentation>
          The FHP rules have classes of their own. On FCHC, Pair exchange has those that gates
          connect, and Uniform all states of equal mass and momentum.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ClassIndex" command="SetClassIndex" number_of_elements="1"
                         default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The row of the table to draw. -1 is the class of a head-on pair: with two fluids, figure 1
          of Boghosian and Coveney.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Gas">
        <Property name="Fluids"/>
        <Property name="Lattice"/>
        <Property name="Rule"/>
      </PropertyGroup>
      <OutputPort index="0" name="Drawing"/>
      <OutputPort index="1" name="Classes"/>
      <Hints>
        <Include group="CommonHints"/>
        <Include group="TableOnRequest"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
