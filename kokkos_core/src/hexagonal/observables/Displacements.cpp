#include "core/runtime/Runtime.hpp"
#include "hexagonal/Model.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {

Displacements hexagonal::Model::measureDisplacements(const StateView& state) const {
  const Embedding embedding(state, 1);
  const StateView& whole = embedding.view();
  const Size size = whole.info.size;
  std::vector<std::array<LatticeVector, 2>> ofRows(size.rows);
  forEachOnHost("LatticeGas::Observables::displacements", state.info.ownRows().count, [&](int row) {
    LatticeVector water;
    LatticeVector oil;
    for (int column = 0; column < state.info.size.columns; ++column) {
      const SiteState here = whole.at(size.indexOf({column, row}));
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        if (!whole.isSolid(size.indexOf(neighbor(size, {column, row}, opposite(channel))))) {
          water += occupation(here.water, channel) * velocity(channel);
          oil += occupation(here.oil, channel) * velocity(channel);
        }
      }
    }
    ofRows[row] = {water, oil};
  });
  std::array<Budget::Impulse, 2> sums{};
  for (const auto& row : ofRows) {
    for (const int fluid : {0, 1}) {
      sums[fluid][0] += row[fluid].x;
      sums[fluid][1] += row[fluid].y;
    }
  }
  sums = state.info.ranks.sum(sums);
  return {momentumOf(sums[0]), momentumOf(sums[1])};
}

}  // namespace latticegas
