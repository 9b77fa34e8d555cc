#pragma once

namespace latticegas {

/// ParaView asks a filter for its times before it runs, and those of curves know them only
/// afterwards. This has ParaView ask again.
void updateTimesAfterRuns();

}  // namespace latticegas
