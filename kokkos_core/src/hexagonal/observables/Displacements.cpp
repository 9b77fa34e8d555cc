#include "core/runtime/Launch.hpp"
#include "core/state/Embedding.hpp"
#include "hexagonal/Model.hpp"

namespace latticegas {

Displacements hexagonal::Model::measureDisplacements(const StateView& state) const {
  const Embedding embedding(state, 1);
  const StateView& whole = embedding.view();
  const Size size = whole.info.size;
  std::vector<std::array<LatticeVector, 3>> ofRows(size.rows);
  forEachOnHost("LatticeGas::Observables::displacements", state.info.ownRows().count, [&](int row) {
    LatticeVector water;
    LatticeVector oil;
    LatticeVector surfactant;
    for (int column = 0; column < state.info.size.columns; ++column) {
      const SiteState here = whole.at(size.indexOf({column, row}));
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        if (!whole.isSolid(size.indexOf(neighbor(size, {column, row}, opposite(channel))))) {
          water += occupation(here.withoutSurfactant().water, channel) * velocity(channel);
          oil += occupation(here.withoutSurfactant().oil, channel) * velocity(channel);
          surfactant += occupation(here.surfactant(), channel) * velocity(channel);
        }
      }
    }
    ofRows[row] = {water, oil, surfactant};
  });
  std::array<Budget::Impulse, 3> sums{};
  for (const auto& row : ofRows) {
    for (const int fluid : {0, 1, 2}) {
      sums[fluid][0] += row[fluid].x;
      sums[fluid][1] += row[fluid].y;
    }
  }
  sums = state.info.ranks.sum(sums);
  return {momentumOf(sums[0]), momentumOf(sums[1]), momentumOf(sums[2])};
}

}  // namespace latticegas
