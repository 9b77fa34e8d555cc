<Shared>
  <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
    <TimeStepsInformationHelper/>
    <Documentation>
      The row numbers of the table, which serve as ParaView's times once the run has ended.
    </Documentation>
  </DoubleVectorProperty>
  <OutputPort index="0" name="Curves"/>
  <OutputPort index="1" name="Fluids"/>
  <Hints>
    <Include group="CommonHints"/>
    <View type="SpreadSheetView" port="0"/>
  </Hints>
</Shared>
