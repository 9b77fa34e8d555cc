#pragma once

#include <latticegas/State.hpp>

#include "datasets/Arrays.hpp"
#include "datasets/Properties.hpp"
#include "scans/segmentation/Sampling.hpp"

// States at step 0, by the properties of Lattice Gas Source and Lattice Gas From Image.

namespace latticegas {

Gas gasOf(const Properties& properties);

/// Throws unless such a state is valid and fits the memory.
StateInfo infoOfCover(const Properties& properties, const CoveringLattice& cover,
                      const Ranks& ranks);
/// With the property Size.
StateInfo infoOfSource(const Properties& properties, const Ranks& ranks);

Outline writeSource(const Properties& properties, const Ranks& ranks, Arrays& points,
                    Arrays& fields);

CoveringLattice coverOf(const Picture& picture, const Properties& properties);

struct StateOfPicture {
  Outline outline;
  std::vector<std::string> warnings;  ///< Some may be empty.
};

/// `report` gets a row for each value of the picture, or range of values, with what became of it.
StateOfPicture writeStateOfPicture(const Picture& picture, const Properties& properties,
                                   const Ranks& ranks, Arrays& points, Arrays& fields,
                                   Arrays& report);

}  // namespace latticegas
