#include "datasets/Fields.hpp"

#include <array>
#include <functional>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

#include "datasets/RuleMetadata.hpp"
#include "datasets/StateMetadata.hpp"

namespace latticegas {
namespace {

/// The last frame may still be on show while the next is made.
double bytesPerBlock(Gas gas) { return (gas.hasSurfactant() ? 26 : 22) * sizeof(double); }

Box boxOfOwnBlocks(const StateInfo& info, int blockSize) {
  return {{{{0, blockGrid(info.size, blockSize).columns},
            blockRowsOf(info.ownRows(), blockSize),
            blockRowsOf(info.ownSlices(), blockSize)}}};
}

std::array<double, 1> components(double scalar, const Placement& /*place*/) { return {scalar}; }

std::array<double, 3> components(Vector ofLattice, const Placement& place) {
  const Vector v = place.turned(ofLattice);
  return {v.x, v.y, v.z};
}

/// The components in ParaView's order.
std::array<double, 6> components(const SymmetricTensor& ofLattice, const Placement& place) {
  const SymmetricTensor t = place.turned(ofLattice);
  return {t.xx, t.yy, t.zz, t.xy, t.yz, t.xz};
}

/// Fills all arrays in one pass, so that the sums can be freed as it goes.
class FieldWriter {
 public:
  FieldWriter(const Outline& outline, Arrays& points)
      : points_(points), count_(outline.box.pointCount()), place_(outline.place) {}

  template <typename Value = double, typename FieldOf>
  void add(const char* name, FieldOf field) {
    const auto valuesOf = [=, place = place_](const Moments& block) {
      return components(std::invoke(field, block), place);
    };
    Value* next = points_.add<Value>(name, count_,
                                     static_cast<int>(std::tuple_size_v<decltype(valuesOf({}))>));
    appenders_.emplace_back([=](const Moments* blocks, std::size_t count) mutable {
      for (std::size_t block = 0; block < count; ++block) {
        for (const double component : valuesOf(blocks[block])) {
          *next++ = static_cast<Value>(component);
        }
      }
    });
  }

  void write(std::vector<Moments> blocks) {
    drain(std::move(blocks), [&](const Moments* piece, std::size_t count) {
      for (auto& append : appenders_) {
        append(piece, count);
      }
    });
  }

 private:
  Arrays& points_;
  std::size_t count_;
  Placement place_;
  std::vector<std::function<void(const Moments*, std::size_t)>> appenders_;
};

/// A state holds the particles before the next kick of the body force. The velocity of the flow is
/// half a kick higher, which in the narrow pores of a rock is a sixth of the whole.
auto flowVelocity(const Rule& rule, double unit) {
  return [=](const Moments& block) {
    const Vector halfKick = meanAcceleration(rule, block).times(0.5);
    return block.mass() > 0 ? (block.meanVelocity() + halfKick).times(unit) : Vector{};
  };
}

void addFieldsInSI(const Moments& whole, const Units& units, FieldWriter& writer) {
  const double speed = units.speed();
  writer.add("VelocitySI", [=](const Moments& block) { return block.meanVelocity().times(speed); });
  writer.add("PressureSI", [=](const Moments& block) {
    const double excess = (block.pressure - whole.pressure) / whole.density();
    return block.fluidSites > 0 ? excess * units.density * speed * speed : 0;
  });
}

}  // namespace

// Blocks cut by the edge keep the place of whole ones, since an image is evenly spaced.
Placement placeOfBlocks(const Outline& state, int blockSize) {
  const auto& [x, y, z] = state.box.along;
  const double edge = blockSize;
  Placement place = state.place;
  place.moveOrigin(
      {x.first * place.spacing[0], y.first * place.spacing[1], z.first * place.spacing[2]});
  return place.ofCells({edge, edge, z.count > 1 ? edge : 1});
}

void requireMemoryForFields(const StateInfo& info, int blockSize) {
  requireMemory(2 * bytesPerBlock(info.gas) *
                    static_cast<double>(boxOfOwnBlocks(info, blockSize).pointCount()),
                info.size, "Use a larger BlockSize.");
}

bool hasMemoryForSums(const StateInfo& info, int blockSize, std::size_t sets) {
  try {
    // Half of the memory stays free for the fields and for others.
    requireMemory(
        2 * bytesPerBlock(info.gas) *
            static_cast<double>((sets + 1) * boxOfOwnBlocks(info, blockSize).pointCount()),
        info.size);
    return true;
  } catch (const Error&) {
    return false;
  }
}

Outline writeFields(const Outline& state, Blocks own, const std::optional<Units>& units,
                    Arrays& points, Arrays& fields) {
  const Outline outline{boxOfOwnBlocks(own.info, own.blockSize),
                        placeOfBlocks(state, own.blockSize)};
  FieldWriter writer(outline, points);
  writer.add("Density", &Moments::density);
  writer.add("WaterDensity", &Moments::waterDensity);
  writer.add("OilDensity", &Moments::oilDensity);
  if (own.info.gas.hasSurfactant()) {
    writer.add("SurfactantDensity", &Moments::surfactantDensity);
    writer.add("Polarization", &Moments::polarization);
  }
  writer.add("OrderParameter", &Moments::orderParameter);
  writer.add("Momentum", &Moments::momentumDensity);
  writer.add("Velocity", &Moments::meanVelocity);
  writer.add("Pressure", &Moments::pressure);
  writer.add("MomentumFlux", &Moments::momentumFlux);
  writer.add("SolidFraction", &Moments::solidFraction);
  writer.add<std::int64_t>("SiteCount", [samples = own.sums.samples](const Moments& block) {
    const std::int64_t sites = block.fluidSites / samples;
    return static_cast<double>(sites);
  });
  if (units) {
    addFieldsInSI(own.sums.whole, *units, writer);
    fields.addValue("TimeSI", static_cast<double>(own.info.step) * units->time);
  }
  const Rule rule = readRule(fields);
  const bool hasFlow = rule.hasForce();
  if (hasFlow) {
    writer.add("FlowVelocity", flowVelocity(rule, 1));
  }
  if (hasFlow && units) {
    writer.add("FlowVelocitySI", flowVelocity(rule, units->speed()));
  }
  writer.write(std::move(own.sums.blocks));
  return outline;
}

void writeMetadataOfAverage(const Blocks& blocks, const Rule& rule, Arrays& fields) {
  writeMetadata(blocks.info, fields);
  writeRule(rule, fields);
  fields.addValue<std::int64_t>("AveragedSteps", blocks.sums.samples);
}

}  // namespace latticegas
