#pragma once

class QObject;

namespace latticegas {

/// A preset is a gas, which the source makes, and a rule, which another filter runs. Choosing it on
/// one of the two sets it on the other, unless the user has edited that one. Likewise, a diagnostic
/// filter from the menu takes the potential of its run. Scripts get neither, and keep the defaults.
void shareSettingsAlongPipelines(QObject* owner);

}  // namespace latticegas
