#pragma once

#include "core/pores/Links.hpp"

namespace latticegas {

/// A pore-network model: cells and links as a resistor network. It is some tens of per cent off,
/// and so gives no result. It provides only the initial pressures of the gas, and a measure of how
/// far the gas is from the steady state.
class Network {
 public:
  Network(int cellCount, const std::vector<Link>& links);

  /// Solves for the cell pressures at which these inflows drain away, to the relative residual
  /// `tolerance`.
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
  std::vector<double> totals_;  // The sum of each cell's conductances.
};

/// The mean square of a quantity that changes linearly from one end of a link to the other.
inline double meanSquareBetween(double before, double after) {
  return (before * before + before * after + after * after) / 3;
}

/// The network's steady flow under a unit force along z, at unit viscosity. Its means are weighted
/// by the power that each link dissipates, since that is how much the link affects the
/// permeability.
struct NetworkFlow {
  /// The flow through a link.
  struct LinkFlow {
    int from;
    int to;
    float flow;
    float rise;
  };

  std::vector<double> pressures;
  std::vector<LinkFlow> passages;
  /// The total dissipation, which equals the sum of the z velocity over the sites.
  double power = 0;
  double rmsPressure = 0;        ///< At the ends of the links.
  double rmsPressureWithin = 0;  ///< Along the links.
  double greatestPressure = 0;
  double rmsSpeed = 0;
  /// Divided by the viscosity, this is the time that the flow takes to start.
  double meanMobility = 0;
  double meanWidth = 0;     ///< Of the links.
  double narrowShare = 0;   ///< The fraction of the power in links less than `narrowWidth` wide.
  double pinchedShare = 0;  ///< The fraction of the power in gaps one site wide.

  static constexpr int narrowWidth = 5;

  NetworkFlow(const Network& network, const Cells& cells, const std::vector<Link>& links,
              bool isPeriodic);
};

}  // namespace latticegas
