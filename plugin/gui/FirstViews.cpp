#include "gui/FirstViews.hpp"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqTimer.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>

#include <array>
#include <optional>

#include "startup/Displays.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

enum class Look { Empty, Points, Slice, TwoFluids, Invasion, Flow };

/// What decides the first view of some data.
struct Appearance {
  Look look = Look::Empty;
  bool isVolume = false;
  std::array<double, 6> bounds{};
};

Appearance appearanceOf(pqDataRepresentation* shown) {
  vtkSMProxy* source = inputOf(shown->getProxy());
  vtkPVDataInformation* data = dataOf(shown->getProxy());
  Appearance appearance{Look::Empty, isVolume(data)};
  if (data->GetNumberOfPoints() == 0) {
    return appearance;
  }
  data->GetBounds(appearance.bounds.data());
  if (data->GetArrayInformation("Phase", vtkDataObject::POINT) != nullptr &&
      data->IsCompositeDataSet()) {
    appearance.look = Look::Invasion;
  } else if (kindOfFilter(source) == "Permeability") {
    appearance.look = Look::Flow;
  } else if (data->GetDataSetType() != VTK_IMAGE_DATA) {
    appearance.look = Look::Points;
  } else {
    appearance.look = appearance.isVolume && showsTwoFluids(data) ? Look::TwoFluids : Look::Slice;
  }
  return appearance;
}

/// It lives as long as its representation.
class Presenter final : public QObject {
 public:
  explicit Presenter(pqDataRepresentation* shown)
      : QObject(shown),
        shown_(shown),
        display_(vtkSMPVRepresentationProxy::SafeDownCast(shown->getProxy())),
        isByHand_(isChangedByHand(display_)) {
    if (isByHand_) {
      presented_.emplace();
    }
    // The signals come from within an update of the view, where nothing may change.
    later_.setSingleShot(true);
    connect(&later_, &QTimer::timeout, this, &Presenter::review);
    connect(shown, &pqDataRepresentation::dataUpdated, this, &Presenter::onChanged);
    connect(shown, &pqDataRepresentation::colorArrayNameModified, this, &Presenter::onChanged);
    connect(shown, &pqDataRepresentation::colorTransferFunctionModified, this,
            &Presenter::onChanged);
    later_.start(0);
  }

 private:
  void onChanged() {
    isByHand_ = isChangedByHand(display_);
    later_.start(0);
  }

  void review() {
    auto* view = qobject_cast<pqRenderView*>(shown_->getView());
    if (view == nullptr || !shown_->isVisible() || inputOf(display_) == nullptr) {
      return;
    }
    const Appearance now = appearanceOf(shown_);
    if (now.look == Look::Empty) {
      // After an error the user mends a value, and keeps the picture that they had.
      return;
    }
    const std::optional<Appearance> before = std::exchange(presented_, now);
    if (!before || !isByHand_) {
      return;
    }
    const bool isNew = before->look != now.look || before->isVolume != now.isVolume;
    if (isNew) {
      present(now.look, view);
    }
    if ((isNew || before->bounds != now.bounds) &&
        view->getNumberOfVisibleDataRepresentations() == 1) {
      aimCamera(now, isNew, view);
    }
    centreColorsOnZero(display_);
    view->render();
  }

  void present(Look look, pqRenderView* view) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display_);
    vtkSMProxy* formerMap = vtkSMPropertyHelper(display_, "LookupTable").GetAsProxy();
    if (look == Look::TwoFluids) {
      showOilThroughWater(display_);
    } else if (look == Look::Invasion) {
      showInvasion(display_);
    } else if (look == Look::Flow) {
      showFlow(display_);
    } else if (look == Look::Slice) {
      showSlice(display_);
      display_->GetProperty("Slice")->ResetToDomainDefaults();
      display_->UpdateVTKObjects();
    }
    if (display_->GetUsingScalarColoring()) {
      const vtkNew<vtkSMTransferFunctionManager> maps;
      maps->HideScalarBarIfNotNeeded(formerMap, view->getProxy());
      display_->SetScalarBarVisibility(view->getProxy(), true);
      vtkSMProxy* map = vtkSMPropertyHelper(display_, "LookupTable").GetAsProxy();
      vtkSMProxy* bar =
          vtkSMTransferFunctionProxy::FindScalarBarRepresentation(map, view->getProxy());
      if (bar != nullptr && bar->GetProperty("RangeLabelFormat")->IsValueDefault()) {
        vtkSMPropertyHelper(bar, "RangeLabelFormat").Set("%.3g");  // 24 is clearer than 2.4e+01.
        bar->UpdateVTKObjects();
      }
    }
  }

  void aimCamera(const Appearance& now, bool turns, pqRenderView* view) {
    if (turns) {
      view->updateInteractionMode(shown_->getOutputPortFromInput());
    }
    if (turns && now.isVolume) {
      // Seen along an axis, a volume looks like a flat picture.
      const bool isSlice = now.look == Look::Slice;
      view->resetViewDirection(isSlice ? 0 : -0.55, isSlice ? 0 : -0.45, -1, 0, 1, 0);
    }
    view->getViewProxy()->Update();
    view->resetDisplay();
  }

  pqDataRepresentation* shown_;
  vtkSMPVRepresentationProxy* display_;
  bool isByHand_;
  /// Nothing until the data of a script or a state file have been seen once.
  std::optional<Appearance> presented_;
  pqTimer later_;
};

}  // namespace

void presentOutputs(QObject* owner) {
  QObject::connect(pqApplicationCore::instance()->getServerManagerModel(),
                   &pqServerManagerModel::representationAdded, owner, [](pqRepresentation* added) {
                     auto* shown = qobject_cast<pqDataRepresentation*>(added);
                     vtkSMProxy* display = added->getProxy();
                     if (shown != nullptr && display->IsA("vtkSMPVRepresentationProxy") != 0 &&
                         inputOf(display) != nullptr &&
                         (!kindOfFilter(inputOf(display)).empty() ||
                          (isChangedByHand(display) && inputOf(inputOf(display)) == nullptr &&
                           isOurImage(dataOf(display))))) {
                       new Presenter(shown);
                     }
                   });
}

}  // namespace latticegas
