<Shared>
  <IntVectorProperty name="StepsPerFrame" command="SetStepsPerFrame" number_of_elements="1"
                     default_values="10">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The steps between the times that ParaView plays: about 10 to watch a mixture separate, and 100
      to 1,000 for a flow. It does not change the state at any step.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="NumberOfFrames" command="SetNumberOfFrames" number_of_elements="1"
                     default_values="100">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      The frames after the start, up to 1,000,000. None is computed before it is asked for.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
    <TimeStepsInformationHelper/>
    <Documentation>The step number of each frame.</Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Time">
    <Property name="StepsPerFrame"/>
    <Property name="NumberOfFrames"/>
  </PropertyGroup>
</Shared>
