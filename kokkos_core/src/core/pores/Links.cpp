#include "core/pores/Links.hpp"

#include <algorithm>

#include "core/pores/DistanceTransform.hpp"
#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

Vector unitAlong(int axis) {
  return {axis == 0 ? 1.0 : 0.0, axis == 1 ? 1.0 : 0.0, axis == 2 ? 1.0 : 0.0};
}

/// A centroid weighted by mobility, which lies where most of the flow is.
struct Centre {
  Vector moment;
  double weight = 0;

  void add(Vector place, double mobility) {
    moment = moment + place.times(mobility);
    weight += mobility;
  }
  [[nodiscard]] Vector place() const { return moment.times(1 / weight); }
};

class LinkFinder {
 public:
  LinkFinder(const PoreSpace& pores, const Cells& cells,
             const std::vector<std::uint16_t>& squaredDistances)
      : pores_(pores), cells_(cells), squaredDistances_(squaredDistances), centres_(cells.count()) {
    forEachBrick("LatticeGas::Pores::findCentres", [&](Site brick) {
      forEachPoreOfBrick(pores, brick, [&](Site pore, std::size_t number) {
        centres_[cells.cellOf(pore, number)].add(placeOf(pore), mobilityOf(pore, number));
      });
    });
  }

  [[nodiscard]] std::vector<Link> links() const {
    std::vector<std::vector<Link>> ofLayers(cells_.bricks.slices);
    forEachBrick("LatticeGas::Pores::findLinks", [&](Site brick) {
      std::vector<Contact> contacts;
      forEachPoreOfBrick(pores_, brick,
                         [&](Site pore, std::size_t number) { addFaces(pore, number, contacts); });
      for (const Contact& contact : contacts) {
        ofLayers[brick.slice].push_back(linkOf(contact));
      }
    });
    std::vector<Link> all;
    for (const std::vector<Link>& ofLayer : ofLayers) {
      all.insert(all.end(), ofLayer.begin(), ofLayer.end());
    }
    return all;
  }

 private:
  struct Contact {
    int from;
    int to;
    Vector shift;  ///< The periodic shift of `to`, or the z of a mirror plane.
    Centre centre{};
    int area = 0;
    int squaredDepth = 0;
    double pinchedWeight = 0;
  };

  template <typename Body>
  void forEachBrick(const char* label, const Body& body) const {
    forEachOnHost(label, cells_.bricks.slices, [&](int slice) {
      for (int row = 0; row < cells_.bricks.rows; ++row) {
        for (int column = 0; column < cells_.bricks.columns; ++column) {
          body(Site{column, row, slice});
        }
      }
    });
  }

  [[nodiscard]] double mobilityOf(Site pore, std::size_t number) const {
    return mobilityAt(pores_, pore, squaredDistances_[number]);
  }

  [[nodiscard]] bool isPinched(Site pore, std::size_t number) const {
    return squaredDistances_[number] == 1 && liesInGap(pores_, pore);
  }

  static void addFace(const Contact& key, Vector place, double mobility, int squaredDepth,
                      bool isPinched, std::vector<Contact>& contacts) {
    auto found = std::find_if(contacts.begin(), contacts.end(), [&](const Contact& contact) {
      return contact.from == key.from && contact.to == key.to && contact.shift == key.shift;
    });
    Contact& contact = found != contacts.end() ? *found : contacts.emplace_back(key);
    contact.centre.add(place, mobility);
    ++contact.area;
    contact.pinchedWeight += isPinched ? mobility : 0;
    contact.squaredDepth = std::max(contact.squaredDepth, squaredDepth);
  }

  /// Adds a pore's faces on its high side along each axis, and any that lies on a mirror plane.
  void addFaces(Site pore, std::size_t number, std::vector<Contact>& contacts) const {
    const SampleBoundaries& sample = pores_.surroundings();
    const int cell = cells_.cellOf(pore, number);
    for (const int end : {0, sample.size.slices}) {
      if (const double z = end - 0.5; !sample.isPeriodic && std::abs(pore.slice - z) < 1) {
        addFace({cell, cells_.count(), {0, 0, z}}, {1.0 * pore.column, 1.0 * pore.row, z},
                mobilityOf(pore, number), squaredDistances_[number], isPinched(pore, number),
                contacts);
      }
    }
    for (int axis = 0; axis < 3; ++axis) {
      int place[] = {pore.column, pore.row, pore.slice};
      const bool leaves = ++place[axis] == sample.size.along(axis);
      place[axis] = leaves ? 0 : place[axis];
      const Site next{place[0], place[1], place[2]};
      if ((leaves && !sample.isPeriodic && !(axis < 2 && sample.joinsSides)) ||
          !pores_.mask().isPore(next)) {
        continue;
      }
      const std::size_t nextNumber = pores_.numberOf(next);
      const int nextCell = cells_.cellOf(next, nextNumber);
      if (nextCell == cell && !(leaves && axis == 2)) {
        continue;
      }
      addFace(leaves ? Contact{cell, nextCell, unitAlong(axis).times(sample.size.along(axis))}
                     : Contact{std::min(cell, nextCell), std::max(cell, nextCell), {}},
              placeOf(pore) + unitAlong(axis).times(0.5),
              std::min(mobilityOf(pore, number), mobilityOf(next, nextNumber)),
              std::min(squaredDistances_[number], squaredDistances_[nextNumber]),
              isPinched(pore, number) || isPinched(next, nextNumber), contacts);
    }
  }

  [[nodiscard]] Link linkOf(const Contact& contact) const {
    const Vector middle = contact.centre.place();
    const Vector start = centres_[contact.from].place();
    const bool isMirror = contact.to == cells_.count();
    const Vector end = isMirror ? middle : centres_[contact.to].place() + contact.shift;
    const double length = (middle + start.times(-1)).length() + (end + middle.times(-1)).length();
    return {contact.from,
            contact.to,
            static_cast<float>(contact.centre.weight / std::max(length, isMirror ? 0.5 : 1.0)),
            static_cast<float>(end.z - start.z),
            static_cast<float>(contact.area),
            static_cast<float>(contact.centre.weight / contact.area),
            contact.squaredDepth,
            static_cast<float>(contact.pinchedWeight / contact.centre.weight)};
  }

  const PoreSpace& pores_;
  const Cells& cells_;
  const std::vector<std::uint16_t>& squaredDistances_;
  std::vector<Centre> centres_;
};

}  // namespace

std::vector<Link> linksOf(const PoreSpace& pores, const Cells& cells,
                          const std::vector<std::uint16_t>& squaredDistances) {
  return LinkFinder(pores, cells, squaredDistances).links();
}

}  // namespace latticegas
