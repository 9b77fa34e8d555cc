#include "fchc/boundaries/FreeSlipWalls.hpp"

#include "core/runtime/Launch.hpp"
#include "fchc/rules/Tables.hpp"

namespace latticegas::fchc {
namespace {

/// Moves to the next site along an axis; along w the site stays the same. Returns false if a wall
/// is in the way.
KOKKOS_FUNCTION bool moveOn(const Planes& planes, int axis, Site& site) {
  if (axis < 3) {
    int& place = axis == 0 ? site.column : axis == 1 ? site.row : site.slice;
    place = wrap(place + 1, planes.size.along(axis));
    if (!planes.wraps[axis] && (axis == 2 ? planes.slices.toGlobal(place) : place) == 0) {
      return false;
    }
  }
  return planes.isFluid(site);
}

KOKKOS_FUNCTION void reflectAt(const Planes& planes, Face face, Site site) {
  for (int axis = 0; axis < axisCount; ++axis) {
    if (Site next = site; axis != face.axis() && moveOn(planes, axis, next)) {
      const int forward =
          massOf((channelsAlong(face.axis(), face.inwards()) & channelsAlong(axis, 1)) - 1);
      const int backward = mirrored(forward, axis);
      if (planes.holds(site, backward) != planes.holds(next, forward)) {
        planes.toggle(site, Occupancy{1} << backward);
        planes.toggle(next, Occupancy{1} << forward);
      }
    }
  }
}

}  // namespace

FreeSlipWalls::FreeSlipWalls(const Planes& planes, const StateInfo& info) : planes_(planes) {
  for (int side = 0; side < mostSides; ++side) {
    // Reflections along z lead into the halo, and out of it.
    const Face face{side, side < Boundaries::Back ? planes.size : info.ownSize()};
    if (info.boundaries[side].kind == SideKind::FreeSlip && face.isOwn(info)) {
      faces_.push_back(face);
    }
  }
}

void FreeSlipWalls::apply(const Device& space) const {
  const Planes& planes = planes_;
  for (const Face face : faces_) {
    // A whole line for each thread, since a reflection may lead into the next word.
    const int runs = face.runsPerLine();
    forEachItem(
        "LatticeGas::Step::reflect", space, face.runCount() / runs,
        KOKKOS_LAMBDA(std::int64_t line) {
          for (std::int64_t run = line * runs; run < (line + 1) * runs; ++run) {
            face.forEachFluidSite(planes, run, 0, [&](Site site) {
              reflectAt(planes, face, site);
              if (planes.oil != nullptr) {
                reflectAt(planes.ofOil(), face, site);
              }
            });
          }
        });
  }
}

}  // namespace latticegas::fchc
