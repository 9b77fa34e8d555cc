<Shared>
  <IntVectorProperty name="StepsPerFrame" command="SetStepsPerFrame" number_of_elements="1"
                     default_values="10">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>
      The number of time steps between the frames that ParaView plays. Use about 10 to watch a
      mixture separate, and 100 to 1,000 for a flow. This setting does not change the state at any
      step.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="NumberOfFrames" command="SetNumberOfFrames" number_of_elements="1"
                     default_values="100">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      The number of frames after the initial state, up to 1,000,000. A frame is computed only when
      it is requested.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
    <TimeStepsInformationHelper/>
    <Documentation>The step number of each frame, which serves as ParaView's time.</Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Time">
    <Property name="StepsPerFrame"/>
    <Property name="NumberOfFrames"/>
  </PropertyGroup>
</Shared>
