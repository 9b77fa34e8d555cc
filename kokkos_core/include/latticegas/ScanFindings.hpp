#pragma once

#include <latticegas/PoreMask.hpp>
#include <optional>
#include <string>
#include <vector>

namespace latticegas {

/// The warnings that a measurement of a sealed sample would give about its geometry: margins, a
/// round core, swapped labels, thin solids and too few pores.
///
/// If it is not known which phase is the pore, `names` says what to call the mask's solid and its
/// pores. Then only the margins are reported.
LATTICEGAS_EXPORT std::vector<std::string> findingsOnScan(
    const PoreMask& scan, const std::optional<std::pair<std::string, std::string>>& names = {});

}  // namespace latticegas
