#pragma once

#include <pqAutoStartInterface.h>
#include <pqPropertyWidgetInterface.h>

#include <QObject>

/// Where ParaView's GUI meets the plugin. No other program of ParaView makes one.
class pqLatticeGasInterface final : public QObject,
                                    public pqAutoStartInterface,
                                    public pqPropertyWidgetInterface {
  Q_OBJECT
  Q_INTERFACES(pqAutoStartInterface pqPropertyWidgetInterface)

 public:
  using QObject::QObject;

  void startup() override;
  void shutdown() override;
  void createDefaultWidgetDecorators(pqPropertyWidget* widget) override;

 private:
  QObject* owner_ = nullptr;  // The parent of all that `startup` makes.
};
