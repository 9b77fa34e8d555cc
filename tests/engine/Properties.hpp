#pragma once

#include <gtest/gtest.h>
// RapidCheck's adapter expects GoogleTest to be included already.
#include <rapidcheck/gtest.h>

namespace latticegas {

/// Draws evenly from the whole range, where RapidCheck's own would start with small values.
inline int anyFrom(int first, int last) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(first, last + 1));
}

}  // namespace latticegas
