#pragma once

#include <latticegas/PoreMask.hpp>
#include <optional>
#include <string>
#include <vector>

namespace latticegas {

/// What a measurement of a sealed sample would note of its shape, in sentences: margins, a round
/// core, swapped labels, thin solids and too few pores.
///
/// If it is not known which phase is the pore, `names` has one for the mask's solid and its pores.
/// Then only the margins are found.
LATTICEGAS_EXPORT std::vector<std::string> findingsOnScan(
    const PoreMask& scan, const std::optional<std::pair<std::string, std::string>>& names = {});

}  // namespace latticegas
