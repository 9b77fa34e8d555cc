#pragma once

#include <string_view>

class vtkSMProxy;

// Questions about proxies. Each takes null for a proxy that is none of ours.

namespace latticegas {

/// The name of a source or filter of this plugin without "LatticeGas", such as "Step", or nothing.
std::string_view kindOfFilter(vtkSMProxy* proxy);

bool runsGas(vtkSMProxy* proxy);

/// Whether it gives a table of curves, and the fluids at each row.
bool measuresCurves(vtkSMProxy* proxy);

/// The proxy that feeds the first input, or null.
vtkSMProxy* inputOf(vtkSMProxy* proxy);

/// Whether a filter gets its data from a proxy, directly or through other filters.
bool isDownstreamOf(vtkSMProxy* filter, vtkSMProxy* proxy);

/// The filter that filled the lattice of a run, or null for a state from a file.
vtkSMProxy* makerOfGas(vtkSMProxy* run);

/// Whether the present change comes from a click, and not from a script, a state file or Undo. The
/// GUI's Python shell counts as a script.
bool isChangedByHand(vtkSMProxy* proxy);

}  // namespace latticegas
