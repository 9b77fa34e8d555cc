#include "startup/Proxies.hpp"

#if LATTICEGAS_HAS_PYTHON
#include <vtkPython.h>
#endif
#include <vtkSMPropertyHelper.h>

#include "Restoring.hpp"

namespace latticegas {
namespace {

bool isScriptRunning() {
#if LATTICEGAS_HAS_PYTHON
  if (Py_IsInitialized() != 0) {
    const vtkPythonScopeGilEnsurer lock(/*force=*/true);
    return PyEval_GetFrame() != nullptr;
  }
#endif
  return false;
}

}  // namespace

std::string_view kindOfFilter(vtkSMProxy* proxy) {
  constexpr std::string_view prefix = "LatticeGas";
  const std::string_view name =
      proxy != nullptr && proxy->GetXMLName() != nullptr ? proxy->GetXMLName() : "";
  return name.rfind(prefix, 0) == 0 ? name.substr(prefix.size()) : std::string_view();
}

bool runsGas(vtkSMProxy* proxy) {
  const std::string_view kind = kindOfFilter(proxy);
  return kind == "Step" || kind == "InSituFields";
}

bool measuresCurves(vtkSMProxy* proxy) {
  const std::string_view kind = kindOfFilter(proxy);
  return kind == "RockCurves" || kind == "Drainage" || kind == "RelativePermeability";
}

vtkSMProxy* inputOf(vtkSMProxy* proxy) {
  if (proxy == nullptr || proxy->GetProperty("Input") == nullptr) {
    return nullptr;
  }
  const vtkSMPropertyHelper input(proxy, "Input");
  return input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr;
}

bool isDownstreamOf(vtkSMProxy* filter, vtkSMProxy* proxy) {
  vtkSMProxy* const input = inputOf(filter);
  return input != nullptr && (input == proxy || isDownstreamOf(input, proxy));
}

vtkSMProxy* makerOfGas(vtkSMProxy* run) {
  vtkSMProxy* proxy = inputOf(run);
  while (proxy != nullptr && kindOfFilter(proxy) != "Source" &&
         kindOfFilter(proxy) != "FromImage") {
    proxy = inputOf(proxy);
  }
  return proxy;
}

bool isChangedByHand(vtkSMProxy* proxy) { return !isBeingRestored(proxy) && !isScriptRunning(); }

}  // namespace latticegas
