#include "gui/SavedStates.hpp"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProxyLocator.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <algorithm>

#include "startup/Proxies.hpp"

namespace latticegas {

void placeViewsOfStates(QObject* owner) {
  pqApplicationCore* core = pqApplicationCore::instance();
  QObject::connect(core, &pqApplicationCore::stateLoaded, owner, [core] {
    const auto sources = core->getServerManagerModel()->findItems<pqPipelineSource*>();
    if (std::all_of(sources.begin(), sources.end(), [](pqPipelineSource* source) {
          return kindOfFilter(source->getProxy()).empty();
        })) {
      return;
    }
    const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
    for (pqView* view : core->getServerManagerModel()->findItems<pqView*>()) {
      if (vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()) == nullptr) {
        controller->AssignViewToLayout(view->getViewProxy());
      }
    }
  });
}

}  // namespace latticegas
