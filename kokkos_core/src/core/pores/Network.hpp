#pragma once

#include "core/pores/Links.hpp"

namespace latticegas {

/// Cells and links as an electric circuit. It is a rough model of the flow, some tens of per cent
/// off, and gives no result: only a start for the gas, and a measure of what is left to settle.
class Network {
 public:
  Network(int cellCount, const std::vector<Link>& links);

  /// The pressure of each cell at which these inflows would drain away, but for this share of them.
  [[nodiscard]] std::vector<double> pressuresFor(const std::vector<double>& inflows,
                                                 double tolerance = 1e-4) const;

 private:
  struct Neighbour {
    int cell;
    float conductance;
  };

  [[nodiscard]] double outflowOf(int cell, const std::vector<double>& pressures) const;

  std::vector<std::size_t> starts_;
  std::vector<Neighbour> neighbours_;
  std::vector<double> totals_;  // Of each cell's conductances.
};

/// Of a quantity that changes evenly from one end of a link to the other.
inline double meanSquareBetween(double before, double after) {
  return (before * before + before * after + after * after) / 3;
}

/// The network's steady flow under a unit force along z, at unit viscosity. Its means are weighted
/// by the power that each link takes, since that is how a place bears on the permeability.
struct RoughFlow {
  /// The flow through a link.
  struct Passage {
    int from;
    int to;
    float flow;
    float rise;
  };

  std::vector<double> pressures;
  std::vector<Passage> passages;
  double power = 0;              ///< The sum of the velocity along z over the sites.
  double rmsPressure = 0;        ///< At the ends of the links.
  double rmsPressureWithin = 0;  ///< Along them.
  double greatestPressure = 0;
  double rmsSpeed = 0;
  double meanMobility = 0;  ///< Over the viscosity, the time that the flow takes to start.
  double meanWidth = 0;     ///< Of the links.
  double narrowShare = 0;   ///< Of the power, in links less than `narrowWidth` wide.
  double pinchedShare = 0;  ///< Of the power, in gaps of a single site.

  static constexpr int narrowWidth = 5;

  RoughFlow(const Network& network, const Cells& cells, const std::vector<Link>& links,
            bool isPeriodic);
};

}  // namespace latticegas
