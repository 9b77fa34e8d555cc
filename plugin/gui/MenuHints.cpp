#include "gui/MenuHints.hpp"

#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>

#include <QAction>
#include <QActionEvent>
#include <QCoreApplication>
#include <QMenu>

namespace latticegas {
namespace {

bool needsState(const QAction* action) {
  vtkSMSessionProxyManager* manager =
      vtkSMProxyManager::GetProxyManager()->GetActiveSessionProxyManager();
  const QByteArray name = action->objectName().toUtf8();
  if (!name.startsWith("LatticeGas") || manager == nullptr ||
      !manager->HasDefinition("filters", name.data())) {
    return false;
  }
  vtkSMProperty* input = manager->GetPrototypeProxy("filters", name.data())->GetProperty("Input");
  return input != nullptr && input->GetDomain("state") != nullptr;
}

class MenuWatcher final : public QObject {
 public:
  using QObject::QObject;

  bool eventFilter(QObject* receiver, QEvent* event) override {
    auto* menu = event->type() == QEvent::ActionChanged ? qobject_cast<QMenu*>(receiver) : nullptr;
    QAction* action = menu != nullptr ? static_cast<QActionEvent*>(event)->action() : nullptr;
    if (action == nullptr || isChanging_ || !needsState(action)) {
      return false;
    }
    isChanging_ = true;
    if (action->isEnabled()) {
      action->setToolTip({});
    } else {
      action->setStatusTip("Select a Lattice Gas Source or Step first.");
      action->setToolTip(
          "<p>Select a Lattice Gas Source, From Image, Boundaries or Step in the Pipeline Browser. "
          "This filter needs a lattice state, with its particles. Coarse-grained fields, scans and "
          "tables do not hold those.</p>");
      menu->setToolTipsVisible(true);
    }
    isChanging_ = false;
    return false;
  }

 private:
  bool isChanging_ = false;
};

}  // namespace

void explainDisabledFilters(QObject* owner) {
  QCoreApplication::instance()->installEventFilter(new MenuWatcher(owner));
}

}  // namespace latticegas
