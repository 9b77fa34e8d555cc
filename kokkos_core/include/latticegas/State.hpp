#pragma once

#include <cstdint>
#include <cstring>
#include <latticegas/Boundaries.hpp>
#include <latticegas/Export.hpp>
#include <latticegas/Gas.hpp>
#include <latticegas/Ranks.hpp>
#include <vector>

namespace latticegas {

constexpr int maxSideLength = 1 << 24;
/// The largest step number that a double, and so pipeline time, holds exactly.
constexpr std::int64_t maxStep = std::int64_t{1} << 53;

/// All that describes a state besides its arrays.
struct StateInfo {
  Gas gas;
  Size size{256, 256};  ///< Of the whole lattice, over all ranks.
  std::int32_t seed = 1;
  std::int64_t step = 0;
  Boundaries boundaries{};
  Budget budget{};
  /// The ranks that share the lattice. A state's arrays hold only the layers that this rank owns,
  /// which the names below call "own".
  Ranks ranks{};

  [[nodiscard]] LatticeTraits traits() const { return traitsOf(gas.lattice); }

  /// Ranks share a lattice by layers: the rows of a flat one, or the slices of a volume.
  [[nodiscard]] int layerCount() const { return size.along(traits().dimensions - 1); }
  [[nodiscard]] Rows ownLayers() const { return ranks.slab(layerCount(), ranks.rank()); }
  [[nodiscard]] Size sizeOfLayers(int count) const {
    return traits().isVolume() ? Size{size.columns, size.rows, count} : Size{size.columns, count};
  }

  [[nodiscard]] Rows ownRows() const {
    return traits().isVolume() ? Rows{0, size.rows} : ownLayers();
  }
  [[nodiscard]] Rows ownSlices() const { return traits().isVolume() ? ownLayers() : Rows{0, 1}; }
  [[nodiscard]] Size ownSize() const { return sizeOfLayers(ownLayers().count); }
  /// The length of the array of one fluid.
  [[nodiscard]] std::size_t ownBytes() const { return ownSize().siteCount() * traits().siteBytes; }
  /// The length of the array of dipoles.
  [[nodiscard]] std::size_t ownChannels() const {
    return ownSize().siteCount() * traits().channels;
  }
  /// The bytes per site in all arrays of particles together.
  [[nodiscard]] int bytesPerSite() const {
    return traits().siteBytes * (gas.hasOil() ? 2 : 1) +
           (gas.hasSurfactant() ? 1 + traits().channels : 0);
  }

  friend bool operator==(const StateInfo& a, const StateInfo& b) {
    return a.gas == b.gas && a.size == b.size && a.seed == b.seed && a.step == b.step &&
           a.boundaries == b.boundaries && a.budget == b.budget && a.ranks == b.ranks;
  }
};

/// A view of a state just after propagation. It does not own its arrays, which have one value per
/// site. A fluid's value is an unsigned number of the lattice's `siteBytes`, whose bit i stands for
/// channel i.
struct LATTICEGAS_EXPORT StateView {
  StateInfo info;
  const Channels* water = nullptr;
  const Channels* oil = nullptr;        ///< Null for one fluid.
  const std::uint8_t* solid = nullptr;  ///< 0 for fluid. Null if no site is solid.
  const float* wallCharge = nullptr;    ///< Only its values at solid sites matter. Null for none.
  // Null unless there are three fluids.
  const Channels* surfactant = nullptr;
  const std::uint8_t* dipoles = nullptr;  ///< An angle for each channel of each site.

  /// The value of a fluid's array at a site, on any lattice. It is 0 for a null array.
  [[nodiscard]] std::uint32_t channelsAt(const Channels* fluid, std::size_t index) const {
    std::uint32_t channels = 0;
    if (fluid != nullptr && info.traits().siteBytes == sizeof(channels)) {
      std::memcpy(&channels, fluid + index * sizeof(channels), sizeof(channels));
    } else if (fluid != nullptr) {
      channels = fluid[index];
    }
    return channels;
  }
  [[nodiscard]] std::uint32_t occupiedAt(std::size_t index) const {
    return channelsAt(water, index) | channelsAt(oil, index) | channelsAt(surfactant, index);
  }
  /// The state of a site. It needs a hexagonal lattice.
  [[nodiscard]] SiteState at(std::size_t index) const {
    requireHexagonal(info.gas.lattice != Lattice::Fchc, "StateView::at", "channelsAt");
    const Channels both = surfactant != nullptr ? surfactant[index] : Channels{0};
    return {static_cast<Channels>(water[index] | both),
            static_cast<Channels>((oil != nullptr ? oil[index] : 0) | both)};
  }
  [[nodiscard]] bool isSolid(std::size_t index) const {
    return solid != nullptr && solid[index] != 0;
  }
  /// Whether any site that this rank owns is solid.
  [[nodiscard]] bool hasSolids() const;
};

/// Where the engine writes particles, laid out as in a `StateView`. The buffers of absent fluids
/// are not touched.
struct ChannelBuffers {
  Channels* water = nullptr;
  Channels* oil = nullptr;
  Channels* surfactant = nullptr;
  std::uint8_t* dipoles = nullptr;
};

/// A state that owns its arrays.
struct LATTICEGAS_EXPORT State {
  StateInfo info;
  std::vector<Channels> water;
  std::vector<Channels> oil;        ///< Empty for one fluid.
  std::vector<std::uint8_t> solid;  ///< Empty if no site is solid.
  std::vector<float> wallCharge;    ///< Empty for none.
  // Empty unless there are three fluids.
  std::vector<Channels> surfactant;
  std::vector<std::uint8_t> dipoles;

  /// An empty lattice.
  explicit State(StateInfo description);
  explicit State(const StateView& original);

  /// Makes a site solid and removes its particles, if this rank owns it.
  void makeSolid(Site site);
  /// Sets the channels that water occupies at a site, if this rank owns it.
  void setWater(Site site, std::uint32_t channels);

  ChannelBuffers buffers() { return {water.data(), oil.data(), surfactant.data(), dipoles.data()}; }
  operator StateView() const;  // NOLINT(google-explicit-constructor): as string to string_view
};

LATTICEGAS_EXPORT bool operator==(const StateView& a, const StateView& b);

/// Throws unless the lattice can hold the fluids.
LATTICEGAS_EXPORT void validateFluids(Gas gas);

/// Throws unless the size and the step are within the limits above, and each rank gets two layers.
LATTICEGAS_EXPORT void validate(const StateInfo& info);

/// Throws unless the description is valid and every site holds a state that the gas allows.
LATTICEGAS_EXPORT void validate(const StateView& state);

/// Throws unless the state is valid and its boundaries fit it, so that particles can move.
LATTICEGAS_EXPORT void validateWithBoundaries(const StateView& state);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(StateView, &latticegas::StateView::info, &latticegas::StateView::water,
                      &latticegas::StateView::oil, &latticegas::StateView::solid,
                      &latticegas::StateView::wallCharge);

LATTICEGAS_UNPACKS_AS(ChannelBuffers, &latticegas::ChannelBuffers::water,
                      &latticegas::ChannelBuffers::oil);
