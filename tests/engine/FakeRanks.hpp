#pragma once

#include <functional>
#include <latticegas/Ranks.hpp>
#include <string>
#include <vector>

namespace latticegas {

/// Runs a job for each of `count` ranks, as coroutines of this thread, inside `Ranks::together`.
/// Returns what each threw. Throws if they deadlock or their calls do not match.
std::vector<std::string> onRanks(int count, const std::function<void(const Ranks&)>& job);

}  // namespace latticegas
