#pragma once

#include "datasets/Arrays.hpp"

namespace latticegas {

/// Writes point arrays of numbers, whose names need no escaping, as a compressed .vti file that
/// every ParaView opens. Throws `std::system_error` if it cannot.
void writeVti(const std::string& path, const Outline& outline, const HeldArrays& points);

}  // namespace latticegas
