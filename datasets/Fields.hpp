#pragma once

#include <latticegas/Moments.hpp>
#include <latticegas/Rule.hpp>
#include <latticegas/Transport.hpp>
#include <optional>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// Of the centres of the blocks of a whole state.
Placement placeOfBlocks(const Outline& state, int blockSize);

/// A rank's own blocks, summed over one state or more.
struct Blocks {
  StateInfo info;  ///< Of the last state.
  int blockSize;
  BlockMoments sums;
};

/// Throws unless there is room for the sums and for their image.
void requireMemoryForFields(const StateInfo& info, int blockSize);
/// Whether there is ample room for so many sets of sums.
bool hasMemoryForSums(const StateInfo& info, int blockSize, std::size_t sets);

/// Writes an image with a point at the centre of each own block, and returns its outline. `state`
/// is that of the whole lattice, and `fields` has its field data already. With units the image also
/// gets the velocity, the pressure above that of the whole gas, and the time in SI.
Outline writeFields(const Outline& state, Blocks own, const std::optional<Units>& units,
                    Arrays& points, Arrays& fields);

/// The field data of an average that a run has made by this rule.
void writeMetadataOfAverage(const Blocks& blocks, const Rule& rule, Arrays& fields);

}  // namespace latticegas
