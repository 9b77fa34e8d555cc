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
  }

 private:
  /// It lives as long as its filter.
  struct Listener final : QObject {
    Listener(Aborter* aborter, pqPipelineSource* filter, vtkAlgorithm* algorithm)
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
    vtkWeakPointer<vtkAlgorithm> algorithm_;
    unsigned long observer_;
  };

  void watch(pqPipelineSource* filter) {
    vtkSMProxy* proxy = filter->getProxy();
    const std::string_view kind = kindOfFilter(proxy);
    if (runsGas(proxy) || measuresCurves(proxy) || kind == "Permeability" || kind == "FluxField") {
      if (auto* algorithm = vtkAlgorithm::SafeDownCast(proxy->GetClientSideObject())) {
        new Listener(this, filter, algorithm);
      }
    }
  }

  void onProgress(pqPipelineSource* filter, vtkAlgorithm* algorithm) {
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
      algorithm->SetAbortExecute(1);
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
      const bool goesBack =
          completed < scene->getAnimationTime() && !feedsAnotherRun(filter->getProxy());
      qWarning(
          "%s %s was aborted, and %s. It keeps the steps that it has taken.",
          goesBack ? "To resume, go to a later frame."
                   : "To resume, change the time or a property.",
          qUtf8Printable(filter->getSMName()),
          goesBack ? "the time has gone back to its last complete frame" : "its output is empty");
      if (goesBack) {
        scene->setAnimationTime(completed);
      }
    }
  }

  QElapsedTimer running_;
  std::optional<BusyWindow> window_;
  bool isStopping_ = false;
  QList<QPointer<pqPipelineSource>> stopped_;
};

}  // namespace

void enableAbortButton(QObject* owner) { new Aborter(owner); }

}  // namespace latticegas
