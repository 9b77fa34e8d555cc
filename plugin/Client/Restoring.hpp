#pragma once

#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMUndoStack.h>
#include <vtkSMUndoStackBuilder.h>

namespace latticegas {

/// Whether a state file, Undo or Redo is setting the proxy. Each of those holds every value, so
/// nothing may be derived from the values that it sets.
inline bool isBeingRestored(vtkSMProxy* proxy) {
  vtkSMUndoStackBuilder* builder = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
  vtkSMUndoStack* stack = builder != nullptr ? builder->GetUndoStack() : nullptr;
  return proxy->GetSessionProxyManager()->GetInLoadXMLState() ||
         (stack != nullptr && (stack->GetInUndo() || stack->GetInRedo()));
}

}  // namespace latticegas
