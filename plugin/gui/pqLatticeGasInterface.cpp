#include "pqLatticeGasInterface.h"

#include <utility>

#include "gui/AbortButton.hpp"
#include "gui/Charts.hpp"
#include "gui/FirstViews.hpp"
#include "gui/MenuHints.hpp"
#include "gui/SavedStates.hpp"
#include "gui/SharedSettings.hpp"
#include "gui/UnusedProperties.hpp"

void pqLatticeGasInterface::startup() {
  owner_ = new QObject(this);
  latticegas::enableAbortButton(owner_);
  latticegas::shareSettingsAlongPipelines(owner_);
  latticegas::presentOutputs(owner_);
  latticegas::openCharts(owner_);
  latticegas::explainDisabledFilters(owner_);
  latticegas::openStatesOnTheirPictures(owner_);
}

void pqLatticeGasInterface::shutdown() { delete std::exchange(owner_, nullptr); }

void pqLatticeGasInterface::createDefaultWidgetDecorators(pqPropertyWidget* widget) {
  latticegas::hideWhileUnused(widget);
}
