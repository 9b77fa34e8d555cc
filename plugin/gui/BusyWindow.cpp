#include "gui/BusyWindow.hpp"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqProgressManager.h>
#include <pqServerManagerModel.h>
#include <pqView.h>

#include <QApplication>
#include <QDockWidget>
#include <QKeyEvent>
#include <QLayout>
#include <QMainWindow>
#include <QStatusBar>
#include <QToolButton>

namespace latticegas {
namespace {

pqProgressManager* progressManager() { return pqApplicationCore::instance()->getProgressManager(); }

QMainWindow* mainWindow() { return qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget()); }

QDockWidget* messageWindow() { return mainWindow()->findChild<QDockWidget*>("outputWidgetDock"); }

/// Play becomes Pause while the animation plays.
bool isPauseButton(const QWidget* widget) {
  const auto* button = qobject_cast<const QToolButton*>(widget);
  return button != nullptr && button->text().remove('&') == "Pause";
}

/// The button that saves the messages is not, since it opens a dialog.
bool isHarmless(const QWidget* widget) {
  const QWidget* messages = messageWindow();
  return widget->objectName() == "AbortButton" || isPauseButton(widget) ||
         (messages != nullptr && messages->isAncestorOf(widget) &&
          widget->objectName() != "saveButton");
}

/// This reaches the views that the user has popped out of the main window.
void enableUpdatesOfViews(bool isEnabled) {
  for (pqView* view :
       pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>()) {
    if (view->widget()->window() != mainWindow()) {
      view->widget()->setUpdatesEnabled(isEnabled);
    }
  }
}

/// Output Messages opens as a floating window, which may lie over the progress bar and Abort.
void uncoverStatusBar() {
  QDockWidget* messages = messageWindow();
  const QStatusBar* bar = mainWindow()->statusBar();
  const QRect place(bar->mapToGlobal(QPoint()), bar->size());
  if (messages != nullptr && messages->isVisible() && messages->isFloating() &&
      messages->frameGeometry().intersects(place)) {
    messages->move(messages->x(), place.top() - messages->frameGeometry().height() - 1);
  }
}

}  // namespace

BusyWindow::BusyWindow()
    : views_(mainWindow() != nullptr ? mainWindow()->centralWidget() : nullptr) {
  // A view that is painted or resized renders, and so would update the pipeline.
  if (views_ != nullptr && views_->layout() != nullptr) {
    views_->setUpdatesEnabled(false);
    views_->layout()->setEnabled(false);
  }
  enableUpdatesOfViews(false);
  progressManager()->setEnableAbort(true);
}

BusyWindow::~BusyWindow() {
  progressManager()->setEnableAbort(false);
  if (views_ != nullptr && views_->layout() != nullptr) {
    views_->layout()->setEnabled(true);
    views_->layout()->update();
    views_->setUpdatesEnabled(true);
  }
  enableUpdatesOfViews(true);
}

void BusyWindow::handleEvents() {
  // A dialog, such as that of Save Animation, has its own button, which must get its clicks later.
  if (views_ == nullptr || QApplication::activeModalWidget() != nullptr) {
    return;
  }
  uncoverStatusBar();
  const bool wasUnblocked = progressManager()->unblockEvents(true);
  QCoreApplication::instance()->installEventFilter(this);
  QCoreApplication::processEvents(QEventLoop::ExcludeSocketNotifiers);
  QCoreApplication::instance()->removeEventFilter(this);
  progressManager()->unblockEvents(wasUnblocked);
}

bool BusyWindow::eventFilter(QObject* receiver, QEvent* event) {
  const QEvent::Type type = event->type();
  // A timer whose event is dropped stays active, and fires when the filter has finished.
  if (type == QEvent::Timer || type == QEvent::Shortcut) {
    // The list of messages needs its own timer to show a new one.
    return !receiver->isWidgetType() || !isHarmless(static_cast<QWidget*>(receiver));
  }
  if (!receiver->isWidgetType()) {
    return false;
  }
  const bool isEscape = (type == QEvent::KeyPress || type == QEvent::ShortcutOverride) &&
                        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape;
  const bool closesParaView = type == QEvent::Close && receiver == mainWindow();
  if (isEscape || closesParaView) {
    progressManager()->triggerAbort();
    event->ignore();
    return true;
  }
  const bool isInput = dynamic_cast<QInputEvent*>(event) != nullptr || type == QEvent::Drop;
  return isInput && !isHarmless(static_cast<QWidget*>(receiver));
}

}  // namespace latticegas
