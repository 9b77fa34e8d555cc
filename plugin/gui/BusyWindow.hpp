#pragma once

#include <QObject>
#include <QPointer>
#include <QWidget>

namespace latticegas {

/// Keeps ParaView's window alive while a filter runs. It repaints and takes a click on Abort, and
/// holds back all that could update or change the pipeline from within that filter.
class BusyWindow final : public QObject {
 public:
  BusyWindow();
  ~BusyWindow() override;

  /// Handles the events that are waiting, and returns.
  void handleEvents();

 private:
  bool eventFilter(QObject* receiver, QEvent* event) override;

  QPointer<QWidget> views_;
};

}  // namespace latticegas
