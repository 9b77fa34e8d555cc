#pragma once

#include <latticegas/Moments.hpp>
#include <latticegas/Rule.hpp>
#include <latticegas/Transport.hpp>
#include <optional>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// The placement of the centres of the blocks of a whole state.
Placement placeOfBlocks(const Outline& state, int blockSize);

/// A rank's own blocks, summed over one state or more.
struct Blocks {
  StateInfo info;  ///< Describes the last of the states.
  int blockSize;
  BlockMoments sums;
};

/// Throws unless there is room for the sums and for their image.
void requireMemoryForFields(const StateInfo& info, int blockSize);
/// Whether there is ample memory for this number of sets of sums.
bool hasMemoryForSums(const StateInfo& info, int blockSize, std::size_t sets);

/// Writes an image with a point at the centre of each of this rank's blocks, and returns its
/// outline. `state` is the outline of the whole lattice, and `fields` already has its field data.
/// With units, the image also gets the velocity, the pressure relative to the mean, and the time in
/// SI.
Outline writeFields(const Outline& state, Blocks own, const std::optional<Units>& units,
                    Arrays& points, Arrays& fields);

/// Writes the field data of a time average that a run has made with this rule.
void writeMetadataOfAverage(const Blocks& blocks, const Rule& rule, Arrays& fields);

}  // namespace latticegas
