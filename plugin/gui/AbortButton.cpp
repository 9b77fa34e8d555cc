#include "gui/AbortButton.hpp"

#include <pqAnimationScene.h>
#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqProgressManager.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkSMProxy.h>
#include <vtkWeakPointer.h>

#include <QElapsedTimer>
#include <QPointer>
#include <QTimer>
#include <algorithm>
#include <optional>

#include "gui/BusyWindow.hpp"
#include "startup/Proxies.hpp"
#include "vtkLatticeGasRunAlgorithm.h"

namespace latticegas {
namespace {

/// A quicker request ends before anyone could reach the button, so ParaView is left alone in it.
constexpr int millisecondsBeforeAbort = 300;

pqServerManagerModel* pipelineModel() {
  return pqApplicationCore::instance()->getServerManagerModel();
}

/// Whether another run starts from this one's last frame, and so asks for it at any time.
bool feedsAnotherRun(vtkSMProxy* run) {
  const auto filters = pipelineModel()->findItems<pqPipelineSource*>();
  return std::any_of(filters.begin(), filters.end(), [&](pqPipelineSource* filter) {
    return runsGas(filter->getProxy()) && isDownstreamOf(filter->getProxy(), run);
  });
}

class Aborter final : public QObject {
 public:
  explicit Aborter(QObject* owner) : QObject(owner) {
    pqProgressManager* progress = pqApplicationCore::instance()->getProgressManager();
    connect(progress, &pqProgressManager::abort, this, [this] { isStopping_ = true; });
    connect(progress, &pqProgressManager::enableProgress, this, [this](bool isBusy) {
      if (!isBusy) {
        window_.reset();
      }
    });
    connect(pipelineModel(), &pqServerManagerModel::sourceAdded, this, &Aborter::watch);
    connect(pipelineModel(), &pqServerManagerModel::proxyAdded, this, &Aborter::watchTicks);
    for (pqAnimationScene* scene : pipelineModel()->findItems<pqAnimationScene*>()) {
      watchTicks(scene);
    }
  }

 private:
  /// It lives as long as its filter.
  struct Listener final : QObject {
    Listener(Aborter* aborter, pqPipelineSource* filter, vtkLatticeGasAlgorithm* algorithm)
        : QObject(filter),
          aborter_(aborter),
          algorithm_(algorithm),
          observer_(
              algorithm->AddObserver(vtkCommand::ProgressEvent, this, &Listener::onProgress)) {}
    ~Listener() override {
      if (algorithm_ != nullptr) {
        algorithm_->RemoveObserver(observer_);
      }
    }
    void onProgress() {
      if (aborter_ != nullptr) {
        aborter_->onProgress(static_cast<pqPipelineSource*>(parent()), algorithm_);
      }
    }

    QPointer<Aborter> aborter_;
    vtkWeakPointer<vtkLatticeGasAlgorithm> algorithm_;
    unsigned long observer_;
  };

  void watch(pqPipelineSource* filter) {
    vtkSMProxy* proxy = filter->getProxy();
    const std::string_view kind = kindOfFilter(proxy);
    if (runsGas(proxy) || measuresCurves(proxy) || kind == "Permeability" || kind == "FluxField") {
      if (auto* algorithm = vtkLatticeGasAlgorithm::SafeDownCast(proxy->GetClientSideObject())) {
        new Listener(this, filter, algorithm);
      }
    }
  }

  void watchTicks(pqProxy* proxy) {
    if (qobject_cast<pqAnimationScene*>(proxy) != nullptr) {
      vtkObject* scene = vtkObject::SafeDownCast(proxy->getProxy()->GetClientSideObject());
      scene->AddObserver(vtkCommand::AnimationCueTickEvent, this, &Aborter::enterTick, 1);
      scene->AddObserver(vtkCommand::AnimationCueTickEvent, this, &Aborter::leaveTick, -1);
    }
  }
  void enterTick() { isInTick_ = true; }
  void leaveTick() { isInTick_ = false; }

  void onProgress(pqPipelineSource* filter, vtkLatticeGasAlgorithm* algorithm) {
    // The pipeline itself reports 0 before a filter runs, and 1 after it.
    if (algorithm->GetProgress() >= 1) {
      return;
    }
    if (algorithm->GetProgress() == 0) {
      running_.start();
    } else if (!isStopping_ && running_.hasExpired(millisecondsBeforeAbort)) {
      (window_ ? *window_ : window_.emplace()).handleEvents();
    }
    // ParaView asks again for an aborted output at once, so the stop holds until it is idle.
    if (isStopping_) {
      algorithm->AbortByHand();
      noteStopped(filter);
    }
  }

  void noteStopped(pqPipelineSource* filter) {
    if (stopped_.empty()) {
      for (pqAnimationScene* scene : pipelineModel()->findItems<pqAnimationScene*>()) {
        scene->pause();
      }
      QTimer::singleShot(0, this, [this] { recover(); });
    }
    if (!stopped_.contains(filter)) {
      stopped_.append(filter);
    }
  }

  /// An aborted run has no output, so the time goes back to a frame that it has completed.
  void recover() {
    // ParaView handles events within the tick of an animation, where it ignores a new time.
    if (isInTick_) {
      QTimer::singleShot(10, this, [this] { recover(); });
      return;
    }
    isStopping_ = false;
    for (const QPointer<pqPipelineSource>& filter : std::exchange(stopped_, {})) {
      auto* run =
          filter != nullptr
              ? vtkLatticeGasRunAlgorithm::SafeDownCast(filter->getProxy()->GetClientSideObject())
              : nullptr;
      if (run == nullptr || !run->GetWasAborted()) {
        continue;
      }
      auto* scene = pipelineModel()->findItems<pqAnimationScene*>(filter->getServer()).front();
      const auto completed = static_cast<double>(run->GetCompletedStep());
      const std::string name = filter->getSMName().toStdString();
      if (completed < scene->getAnimationTime() && !feedsAnotherRun(filter->getProxy())) {
        vtkWarningWithObjectMacro(
            run, << "To resume, go to a later frame. " << name
                 << " was aborted, and the time has gone back to its last complete frame.");
        scene->setAnimationTime(completed);
      } else {
        vtkWarningWithObjectMacro(run, << "To go on, change the time or a property. " << name
                                       << " was aborted, and its output is empty.");
      }
    }
  }

  QElapsedTimer running_;
  std::optional<BusyWindow> window_;
  bool isStopping_ = false;
  bool isInTick_ = false;
  QList<QPointer<pqPipelineSource>> stopped_;
};

}  // namespace

void enableAbortButton(QObject* owner) { new Aborter(owner); }

}  // namespace latticegas
