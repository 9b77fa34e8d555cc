<Shared>
  <Include group="Frames"/>
  <Include group="Rule"/>
  <Include group="Force"/>
  <Include group="Checkpoints"/>
  <IntVectorProperty name="CacheSize" command="SetCacheSize" number_of_elements="1"
                     default_values="256" panel_visibility="advanced">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      The most memory, in MiB, for the snapshots that make going back quick. Each takes one byte
      per site and fluid, two with a potential, or three on FCHC. When the cache is full, they are thinned evenly.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Kernel" command="SetKernel" number_of_elements="1" default_values="0"
                     panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="1" text="Portable"/>
      <Entry value="2" text="AVX2"/>
      <Entry value="3" text="AVX-512"/>
      <Entry value="4" text="SSE4"/>
      <Entry value="5" text="NEON"/>
    </EnumerationDomain>
    <Documentation>
      The code that takes the steps. All give the same result; Automatic is the fastest that
      this machine runs.
    </Documentation>
  </IntVectorProperty>
  <IdTypeVectorProperty name="StepsComputed" command="GetStepsComputed" number_of_elements="1"
                        default_values="0" information_only="1" panel_visibility="never">
    <Documentation>
      The steps taken since the input or the rule last changed, repeated ones included.
    </Documentation>
  </IdTypeVectorProperty>
  <PropertyGroup label="Performance">
    <Property name="CacheSize"/>
    <Property name="Kernel"/>
  </PropertyGroup>
</Shared>
