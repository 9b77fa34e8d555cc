<Shared>
  <Include group="Frames"/>
  <Include group="Rule"/>
  <Include group="Force"/>
  <Include group="Checkpoints"/>
  <IntVectorProperty name="CacheSize" command="SetCacheSize" number_of_elements="1"
                     default_values="256" panel_visibility="advanced">
    <IntRangeDomain name="range" min="0"/>
    <Documentation>
      The memory limit, in MiB, for the snapshots that make it quick to go back in time. A snapshot
      takes one byte per site and fluid, two with a potential, or three on FCHC. When the cache is
      full, the snapshots are thinned out evenly.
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
      The implementation that computes the steps: portable code, or one of the SIMD instruction
      sets. All give identical results. Automatic picks the fastest one that this machine supports.
    </Documentation>
  </IntVectorProperty>
  <IdTypeVectorProperty name="StepsComputed" command="GetStepsComputed" number_of_elements="1"
                        default_values="0" information_only="1" panel_visibility="never">
    <Documentation>
      The number of steps computed since the input or the rule last changed, including steps that
      were computed more than once.
    </Documentation>
  </IdTypeVectorProperty>
  <PropertyGroup label="Performance">
    <Property name="CacheSize"/>
    <Property name="Kernel"/>
  </PropertyGroup>
</Shared>
