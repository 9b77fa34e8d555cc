#pragma once

#include "datasets/ExaminedEnergy.hpp"

namespace latticegas {

/// Says why the terms of a flux-field series, from order 1 on, do not add up to the exact value,
/// and what would mend that. It is empty if they do, or if they are merely too few.
std::string warningAboutSeries(const ExaminedEnergy& energy, Gas gas,
                               const std::vector<double>& terms, double exact);

}  // namespace latticegas
