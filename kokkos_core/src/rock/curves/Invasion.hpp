#pragma once

#include <optional>

#include "rock/curves/Setup.hpp"
#include "rock/curves/Stage.hpp"

namespace latticegas {

/// A method that moves the fluids from one pressure to the next. It starts with water in all pores.
class Invasion {
 public:
  virtual ~Invasion() = default;

  /// Sets the capillary pressure. Call it before `advance`, and again after loading a saved run.
  virtual void apply(const Target& target) = 0;
  /// Moves the fluids a little. Returns an outcome once the present pressure is finished.
  [[nodiscard]] virtual std::optional<Outcome> advance() = 0;
  /// The steps that the gas has taken at the present pressure.
  [[nodiscard]] virtual std::int64_t steps() const { return 0; }
  /// An estimate of the calls of `advance` that one pressure takes.
  [[nodiscard]] virtual double usualAdvances() const = 0;

  [[nodiscard]] virtual const PoreMask& oil() const = 0;
  /// The oil that can still leave. The rest of the oil is trapped.
  [[nodiscard]] virtual PoreMask movableOil() const = 0;

  /// Saves or loads all of the state except the lattice, which `slices` gives.
  virtual void archive(Archive& archive) = 0;
  [[nodiscard]] virtual const fchc::Slices* slices() const { return nullptr; }
};

// The setup must outlive the invasion.
std::unique_ptr<Invasion> makeQuasiStaticInvasion(const Setup& setup);
std::unique_ptr<Invasion> makeMorphologicalInvasion(const Setup& setup);

}  // namespace latticegas
