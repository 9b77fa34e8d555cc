#include "gui/Charts.hpp"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqTimer.h>
#include <pqUndoStack.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <QPointer>
#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "startup/Displays.hpp"
#include "startup/Proxies.hpp"

namespace latticegas {
namespace {

struct Series {
  const char* column;
  const char* label;
  std::array<const char*, 3> color;
  bool isOnRightAxis = false;
};

struct ChartPlan {
  int port;
  const char* x;
  const char* bottomTitle;
  const char* leftTitle;
  const char* rightTitle;
  const char* legend;
  std::vector<Series> series;
};

ChartPlan chartPlanOf(vtkSMSourceProxy* filter) {
  constexpr std::array blue{"0.16", "0.41", "0.70"};
  constexpr std::array amber{"0.87", "0.52", "0.08"};
  constexpr std::array black{"0", "0", "0"};
  if (!measuresCurves(filter)) {
    return {1,
            "Order",
            "Order of the series",
            "Change of potential energy",
            "",
            "BottomRight",
            {{"PartialSum", "Partial sum", blue}, {"Exact", "Exact", amber}}};
  }
  const auto has = [&](const char* column) {
    return filter->GetDataInformation(0)->GetArrayInformation(column, vtkDataObject::ROW) !=
           nullptr;
  };
  const bool hasPascals = has("CapillaryPressureSI");
  const char* const pressure =
      hasPascals ? "Capillary pressure (Pa)" : "Radius of the meniscus (voxels)";
  ChartPlan plan{0,
                 "Saturation",
                 "Water saturation",
                 has("Krw") ? "Relative permeability" : pressure,
                 pressure,
                 "Top",
                 {}};
  if (has("Krw")) {
    plan.series = {{"Krw", "Water", blue}, {"Kro", "Oil", amber}};
  }
  if (hasPascals || has("Radius")) {
    plan.series.push_back({hasPascals ? "CapillaryPressureSI" : "Radius",
                           hasPascals ? "Pressure" : "Radius", black, has("Krw")});
  }
  return plan;
}

void drawSeries(const ChartPlan& plan, vtkSMProxy* display) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
  vtkSMPropertyHelper(display, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(display, "XArrayName").Set(plan.x);
  // Each of these properties lists the name of a column, and then its values.
  std::map<std::string, std::vector<std::string>> lists;
  const auto append = [&](const char* property, std::initializer_list<std::string> words) {
    lists[property].insert(lists[property].end(), words);
  };
  vtkPVDataSetAttributesInformation* columns = dataOf(display)->GetRowDataInformation();
  for (int index = 0; index < columns->GetNumberOfArrays(); ++index) {
    const std::string column = columns->GetArrayInformation(index)->GetName();
    const bool isDrawn = std::any_of(plan.series.begin(), plan.series.end(),
                                     [&](const Series& series) { return series.column == column; });
    append("SeriesVisibility", {column, isDrawn ? "1" : "0"});
  }
  for (const Series& series : plan.series) {
    append("SeriesLabel", {series.column, series.label});
    append("SeriesColor", {series.column, series.color[0], series.color[1], series.color[2]});
    append("SeriesPlotCorner", {series.column, series.isOnRightAxis ? "1" : "0"});
    append("SeriesMarkerStyle", {series.column, /*circles*/ "4"});
    append("SeriesMarkerSize", {series.column, "7"});
  }
  // The Display panel writes back what it reads, so a list must never be seen half set.
  for (const auto& [property, words] : lists) {
    vtkSMStringVectorProperty::SafeDownCast(display->GetProperty(property.c_str()))
        ->SetElements(words);
  }
  display->UpdateVTKObjects();
}

/// It goes below the filter's spreadsheet if that is the active view, or else beside the picture.
void openChart(pqPipelineSource* filter, const ChartPlan& plan) {
  BEGIN_UNDO_SET("Open Chart");
  pqView* neighbour = pqActiveObjects::instance().activeView();
  vtkSMViewLayoutProxy* layout =
      neighbour != nullptr ? vtkSMViewLayoutProxy::FindLayout(neighbour->getViewProxy()) : nullptr;
  pqView* chart = pqApplicationCore::instance()->getObjectBuilder()->createView(
      "XYChartView", filter->getServer());
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  int cell = 0;
  if (layout != nullptr) {
    cell = layout->GetViewLocation(neighbour->getViewProxy());
    cell =
        1 + (qobject_cast<pqRenderView*>(neighbour) != nullptr ? layout->SplitHorizontal(cell, 0.5)
                                                               : layout->SplitVertical(cell, 0.4));
  }
  controller->AssignViewToLayout(chart->getViewProxy(), layout, cell);
  if (vtkSMProxy* display =
          controller->Show(filter->getSourceProxy(), plan.port, chart->getViewProxy())) {
    drawSeries(plan, display);
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", chart->getProxy());
    vtkSMPropertyHelper(chart->getProxy(), "BottomAxisTitle").Set(plan.bottomTitle);
    vtkSMPropertyHelper(chart->getProxy(), "LeftAxisTitle").Set(plan.leftTitle);
    vtkSMPropertyHelper(chart->getProxy(), "RightAxisTitle").Set(plan.rightTitle);
    for (const char* size :
         {"BottomAxisTitleFontSize", "LeftAxisTitleFontSize", "RightAxisTitleFontSize"}) {
      vtkSMPropertyHelper(chart->getProxy(), size).Set(14);
    }
    vtkSMPropertyHelper(chart->getProxy(), "LegendLocation").Set(plan.legend);
    chart->getProxy()->UpdateVTKObjects();
    chart->render();
  }
  END_UNDO_SET();
}

/// Waits for a filter's first rows, and then deletes itself.
class TableWatcher final : public QObject {
 public:
  explicit TableWatcher(pqPipelineSource* filter)
      : QObject(filter),
        filter_(filter),
        picture_(qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView())) {
    later_.setSingleShot(true);
    connect(&later_, &QTimer::timeout, this, &TableWatcher::review);
    connect(filter, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
            [this] { later_.start(0); });
  }

 private:
  void review() {
    vtkSMSourceProxy* proxy = filter_->getSourceProxy();
    const bool hasSeries = kindOfFilter(proxy) == "FluxField";
    if (proxy->GetDataInformation(hasSeries ? 1 : 0)->GetNumberOfRows() == 0) {
      return;
    }
    filter_->disconnect(this);
    if (hasSeries || measuresCurves(proxy)) {
      openChart(filter_, chartPlanOf(proxy));
    }
    // The layout needs a turn of the event loop to give the picture its narrower place.
    later_.disconnect(this);
    connect(&later_, &QTimer::timeout, this, &TableWatcher::returnToPicture);
    later_.start(50);
  }

  void returnToPicture() {
    if (picture_ != nullptr) {
      pqActiveObjects::instance().setActiveView(picture_);
      picture_->resetDisplay();
    }
    deleteLater();
  }

  pqPipelineSource* filter_;
  QPointer<pqRenderView> picture_;
  pqTimer later_;
};

}  // namespace

void openCharts(QObject* owner) {
  QObject::connect(pqApplicationCore::instance()->getObjectBuilder(),
                   &pqObjectBuilder::filterCreated, owner, [](pqPipelineSource* filter) {
                     const std::string_view kind = kindOfFilter(filter->getProxy());
                     if (measuresCurves(filter->getProxy()) || kind == "FluxField" ||
                         kind == "Statistics" || kind == "Permeability") {
                       new TableWatcher(filter);
                     }
                   });
}

}  // namespace latticegas
