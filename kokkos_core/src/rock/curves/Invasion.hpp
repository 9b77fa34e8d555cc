#pragma once

#include <optional>

#include "rock/curves/Setup.hpp"
#include "rock/curves/Stage.hpp"

namespace latticegas {

/// A method that moves the fluids from one pressure to the next. It starts with water in all pores.
class Invasion {
 public:
  virtual ~Invasion() = default;

  /// Call it before `advance`, and again after loading.
  virtual void apply(const Target& target) = 0;
  /// Moves the fluids a little. It returns an outcome once the pressure is finished.
  [[nodiscard]] virtual std::optional<Outcome> advance() = 0;
  /// Of the gas, at the present pressure.
  [[nodiscard]] virtual std::int64_t steps() const { return 0; }
  /// A guess at the calls of `advance` that a pressure takes.
  [[nodiscard]] virtual double usualAdvances() const = 0;

  [[nodiscard]] virtual const PoreMask& oil() const = 0;
  /// The rest of the oil is trapped.
  [[nodiscard]] virtual PoreMask movableOil() const = 0;

  /// All of its state but the `slices`.
  virtual void archive(Archive& archive) = 0;
  [[nodiscard]] virtual const fchc::Slices* slices() const { return nullptr; }
};

// The setup must outlive them.
std::unique_ptr<Invasion> makeQuasiStaticInvasion(const Setup& setup);
std::unique_ptr<Invasion> makeMorphologicalInvasion(const Setup& setup);

}  // namespace latticegas
