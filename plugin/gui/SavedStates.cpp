#include "gui/SavedStates.hpp"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkClientServerStream.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProxyLocator.h>
#include <vtkSMSession.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <algorithm>
#include <limits>

#include "Restoring.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

/// A state file that a script has saved has views but no layout, and would open on a blank tab.
void placeViewsWithoutLayout() {
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  const auto sources = model->findItems<pqPipelineSource*>();
  if (std::all_of(sources.begin(), sources.end(), [](pqPipelineSource* source) {
        return kindOfFilter(source->getProxy()).empty();
      })) {
    return;
  }
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  for (pqView* view : model->findItems<pqView*>()) {
    if (vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()) == nullptr) {
      controller->AssignViewToLayout(view->getViewProxy());
    }
  }
}

/// A loaded view may first render because it is resized. With over 20 MB of data, that render uses
/// a lower level of detail. A slice has none, and fails with "Mapper has no vtkImageData input".
void renderInFullAtFirst(pqView* view) {
  vtkSMProxy* proxy = view->getProxy();
  if (qobject_cast<pqRenderView*>(view) == nullptr || !isBeingRestored(proxy)) {
    return;
  }
  // The property stays as it is, since it is linked to the user's settings.
  vtkClientServerStream call;
  call << vtkClientServerStream::Invoke << VTKOBJECT(proxy) << "SetLODRenderingThreshold"
       << std::numeric_limits<double>::max() << vtkClientServerStream::End;
  proxy->GetSession()->ExecuteStream(proxy->GetLocation(), call);
  auto* once = new QObject(view);
  QObject::connect(view, &pqView::endRender, once, [proxy, once] {
    proxy->UpdateProperty("LODThreshold", /*force=*/1);
    once->deleteLater();
  });
}

}  // namespace

void openStatesOnTheirPictures(QObject* owner) {
  pqApplicationCore* core = pqApplicationCore::instance();
  QObject::connect(core, &pqApplicationCore::stateLoaded, owner, placeViewsWithoutLayout);
  QObject::connect(core->getServerManagerModel(), &pqServerManagerModel::viewAdded, owner,
                   renderInFullAtFirst);
}

}  // namespace latticegas
