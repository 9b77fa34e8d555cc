#pragma once

class QObject;

namespace latticegas {

/// A state file that a script has saved has views but no layout, and ParaView opens it on a blank
/// tab. This gives such views a place.
void placeViewsOfStates(QObject* owner);

}  // namespace latticegas
