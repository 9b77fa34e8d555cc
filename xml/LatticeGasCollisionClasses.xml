<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LatticeGasCollisionClasses" class="vtkLatticeGasCollisionClasses"
                 label="Lattice Gas Collision Classes">
      <Documentation short_help="Draw and list collision classes."
                     long_help="Draw the states of a site that a collision can turn into each other.">
        A collision class is a set of states of one site that a collision can turn into each other.
        The output Drawing shows every state of one class, with an arrow for each moving particle
        and a disc for a particle at rest. The output Classes lists all classes, and writes out
        their states channel by channel. On FCHC it writes out only the first state of each class,
        and the arrows are projections of the four-dimensional velocities.
      </Documentation>
      <Include group="Gas"/>
      <IntVectorProperty name="Rule" command="SetRule" number_of_elements="1" default_values="1">
        <Include group="RuleNames"/>
        <Documentation>
          The collision rule whose classes are listed. The FHP rules have their own classes. On
          FCHC, a class of Pair exchange holds the states that its exchanges (gates) connect, and a
          class of Uniform holds all states of equal mass and momentum.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ClassIndex" command="SetClassIndex" number_of_elements="1"
                         default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The class to draw, as a row number of the table Classes. The default, -1, draws the class
          of two particles that meet head-on. With two fluids, that is figure 1 of Boghosian and
          Coveney.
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
