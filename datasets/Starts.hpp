#pragma once

#include <latticegas/State.hpp>

#include "datasets/Arrays.hpp"
#include "datasets/Properties.hpp"
#include "scans/segmentation/Sampling.hpp"

// Builds initial states from the properties of Lattice Gas Source and Lattice Gas From Image.

namespace latticegas {

Gas gasOf(const Properties& properties);

/// Throws unless such a state is valid and fits the memory.
StateInfo infoOfCover(const Properties& properties, const CoveringLattice& cover,
                      const Ranks& ranks);
/// Like `infoOfCover`, but takes the size of the lattice from the property Size.
StateInfo infoOfSource(const Properties& properties, const Ranks& ranks);

Outline writeSource(const Properties& properties, const Ranks& ranks, Arrays& points,
                    Arrays& fields);

CoveringLattice coverOf(const Picture& picture, const Properties& properties);

struct StateOfPicture {
  Outline outline;
  std::vector<std::string> warnings;  ///< Some of the strings may be empty.
};

/// `report` gets a row for each value or range of values in the picture, with the phase it became.
StateOfPicture writeStateOfPicture(const Picture& picture, const Properties& properties,
                                   const Ranks& ranks, Arrays& points, Arrays& fields,
                                   Arrays& report);

}  // namespace latticegas
