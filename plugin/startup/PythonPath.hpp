#pragma once

namespace latticegas {

/// Lets Python import the package in the folder `python` beside the plugin, wherever that is.
void offerPythonPackage();

}  // namespace latticegas
