<Shared>
  <!-- ParaView shows a flat image so anyway, and of a volume it would show only the outline. -->
  <RepresentationType view="RenderView" type="Slice" port="0"/>
</Shared>
