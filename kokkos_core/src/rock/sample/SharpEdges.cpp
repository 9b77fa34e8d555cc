#include "rock/sample/SharpEdges.hpp"

#include <map>
#include <optional>

#include "core/pores/Walls.hpp"

namespace latticegas {
namespace {

/// The wide side is flat for this many sites, which the bumps of a rough wall seldom are.
constexpr int flatLength = 3;
/// Pores that are wider than this count as equally wide.
constexpr int widestPore = 32;

/// A solid site with two of its faces, which are numbered -x, +x, -y and so on. Places near it are
/// counted in sites `across` the throat, and `out` into the wide side.
struct Corner {
  const PoreMask& pores;
  const SampleBoundaries& surroundings;
  Site site;
  int throatFace;
  int wideFace;

  /// The site at this offset, or nothing if it lies beyond a sealed side.
  [[nodiscard]] std::optional<Site> at(int across, int out) const {
    int place[] = {site.column, site.row, site.slice};
    place[throatFace / 2] += throatFace % 2 == 0 ? -across : across;
    place[wideFace / 2] += wideFace % 2 == 0 ? -out : out;
    const Site near{surroundings.within(0, place[0]), surroundings.within(1, place[1]),
                    surroundings.within(2, place[2])};
    const bool isSeal =
        near.column == SampleBoundaries::sealed || near.row == SampleBoundaries::sealed;
    return isSeal ? std::nullopt : std::optional(near);
  }

  [[nodiscard]] bool isPore(int across, int out) const {
    const std::optional<Site> near = at(across, out);
    return near && pores.isPore(*near);
  }

  /// The steps of a staircase are one site deep, and so are no edges.
  [[nodiscard]] bool isSharpEdge() const {
    bool isSharp = throatFace / 2 != wideFace / 2 && isPore(1, 0) && isPore(1, -1) &&
                   isPore(1 - flatLength, flatLength);
    for (int back = 0; isSharp && back < flatLength; ++back) {
      isSharp = !isPore(-back, 0) && isPore(-back, 1);
    }
    for (int distance = 2; isSharp && distance <= widestPore && isPore(distance, 0); ++distance) {
      isSharp = isPore(0, distance);
    }
    return isSharp;
  }

  /// The pore that shows which fluid fills the wide side. It lies back from the throat, since the
  /// meniscus bulges over the edge.
  [[nodiscard]] Site probe() const { return *at(1 - flatLength, flatLength); }

  /// The sites to coat: the edge and the site behind it, and in a plate two sites thick the one
  /// below it too.
  [[nodiscard]] std::vector<Site> coat() const {
    std::vector<Site> sites{site, *at(-1, 0)};
    if (!isPore(0, -1) && isPore(0, -2)) {
      sites.push_back(*at(0, -1));
    }
    return sites;
  }
};

}  // namespace

SharpEdges::SharpEdges(const PoreMask& pores, const SampleBoundaries& surroundings) {
  const Size size = pores.size();
  std::multimap<std::size_t, std::pair<Site, Site>> probesOfSites;
  double edges = 0;
  double thinEdges = 0;
  const auto consider = [&](Site site) {
    for (int faces = 0; faces < 6 * 6; ++faces) {
      if (const Corner corner{pores, surroundings, site, faces / 6, faces % 6};
          corner.isSharpEdge()) {
        ++edges;
        thinEdges += static_cast<int>(corner.isPore(0, -1));
        for (const Site coated : corner.coat()) {
          probesOfSites.emplace(size.indexOf(coated), std::pair(coated, corner.probe()));
        }
      }
    }
  };
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int word = 0; word < pores.wordsPerRow(); ++word) {
        PoreMask::Word left = wallsAt(pores, surroundings, word, row, slice).sloped;
        for (; left != 0; left &= left - 1) {
          consider({word * PoreMask::columnsPerWord + lowestBitOf(left), row, slice});
        }
      }
    }
  }
  shareOfThinPlates_ = thinEdges / std::max(edges, 1.0);
  for (const auto& [index, siteAndProbe] : probesOfSites) {
    if (sites_.empty() || size.indexOf(sites_.back()) != index) {
      sites_.push_back(siteAndProbe.first);
    }
    probes_.push_back({sites_.size() - 1, siteAndProbe.second});
  }
}

std::vector<bool> SharpEdges::defended(const PoreMask& invader) const {
  std::vector<bool> isDefended(sites_.size());
  for (const Probe& probe : probes_) {
    isDefended[probe.edge] = isDefended[probe.edge] || !invader.isPore(probe.pore);
  }
  return isDefended;
}

}  // namespace latticegas
