#include "core/ranks/Halo.hpp"

#include <algorithm>

namespace latticegas {
namespace {

void appendRow(std::vector<Rows>& runs, int row) {
  if (runs.empty() || runs.back().end() != row) {
    runs.push_back({row, 0});
  }
  ++runs.back().count;
}

/// Smaller layers are packed into one message.
constexpr std::size_t bytesWorthAMessage = 1 << 15;

enum class Direction { OutOfPlane, IntoPlane };

void copyRun(const Device* space, std::uint8_t* inPlane, std::uint8_t* inBuffer, std::size_t bytes,
             Direction direction) {
  const bool outwards = direction == Direction::OutOfPlane;
  if (space == nullptr || deviceIsHost) {
    std::copy_n(outwards ? inPlane : inBuffer, bytes, outwards ? inBuffer : inPlane);
    return;
  }
  const DeviceArray<std::uint8_t> plane(inPlane, bytes);
  const Kokkos::View<std::uint8_t*, Kokkos::HostSpace> buffer(inBuffer, bytes);
  if (outwards) {
    Kokkos::deep_copy(*space, buffer, plane);
  } else {
    Kokkos::deep_copy(*space, plane, buffer);
  }
  waitFor(*space);
}

}  // namespace

Halo::Halo(Ranks ranks, int sharedRows, int globalRows, int depth) : ranks_(std::move(ranks)) {
  const auto mapOf = [&](int rank) {
    const Rows slab = ranks_.slab(sharedRows, rank);
    return RowMap{slab.first, rank + 1 < ranks_.count() ? slab.count : globalRows - slab.first,
                  ranks_.isAlone() ? 0 : depth, globalRows};
  };
  const auto forEachCopy = [](const RowMap& owner, const RowMap& user, const auto& visit) {
    for (int row = user.ownRows; row < user.rowCount(); ++row) {
      if (Rows{owner.first, owner.ownRows}.has(user.toGlobal(row))) {
        visit(user.toGlobal(row) - owner.first, row);
      }
    }
  };
  rows_ = mapOf(ranks_.rank());
  std::vector<int> peers = ranks_.peers();
  // A deep halo can reach round the lattice to the rank's own rows.
  peers.push_back(ranks_.rank());
  for (const int peer : peers) {
    Link link{peer, {}, {}};
    forEachCopy(rows_, mapOf(peer), [&](int from, int /*to*/) { appendRow(link.sent, from); });
    forEachCopy(mapOf(peer), rows_, [&](int /*from*/, int to) { appendRow(link.received, to); });
    if (!link.sent.empty() || !link.received.empty()) {
      links_.push_back(std::move(link));
    }
  }
}

void Halo::reserve(std::size_t bytesPerRow) {
  outgoing_.resize(std::max(outgoing_.size(), 2 * bytesPerRow * rows_.depth));
  incoming_.resize(outgoing_.size());
}

void Halo::swapInPlace(const Link& link, Planes planes, std::size_t pitch) const {
  // The layer at an index into the runs, or null past the last.
  const auto layerOf = [&](std::uint8_t* plane, const std::vector<Rows>& runs, int index) {
    for (const Rows run : runs) {
      if (index < run.count) {
        return plane + (run.first + index) * pitch;
      }
      index -= run.count;
    }
    return static_cast<std::uint8_t*>(nullptr);
  };
  for (std::uint8_t* plane : planes) {
    for (int index = 0; plane != nullptr && index < 2 * rows_.depth; ++index) {
      const std::uint8_t* const sent = layerOf(plane, link.sent, index);
      std::uint8_t* const received = layerOf(plane, link.received, index);
      ranks_.exchange().swap(link.peer, sent, sent != nullptr ? pitch : 0, received,
                             received != nullptr ? pitch : 0);
    }
  }
}

void Halo::transfer(const Device* space, Planes planes, std::size_t pitch) {
  const auto bytesOf = [&](const std::vector<Rows>& runs) {
    std::size_t bytes = 0;
    for (const Rows run : runs) {
      bytes += run.count * pitch * (planes[1] != nullptr ? 2 : 1);
    }
    return bytes;
  };
  const auto copy = [&](const std::vector<Rows>& runs, std::uint8_t* buffer, Direction direction) {
    for (std::uint8_t* plane : planes) {
      for (std::size_t run = 0; plane != nullptr && run < runs.size(); ++run) {
        copyRun(space, plane + runs[run].first * pitch, buffer, runs[run].count * pitch, direction);
        buffer += runs[run].count * pitch;
      }
    }
  };
  for (const Link& link : links_) {
    if (deviceIsHost && pitch >= bytesWorthAMessage && link.peer != ranks_.rank()) {
      swapInPlace(link, planes, pitch);
      continue;
    }
    copy(link.sent, outgoing_.data(), Direction::OutOfPlane);
    if (link.peer == ranks_.rank()) {
      outgoing_.swap(incoming_);
    } else {
      ranks_.exchange().swap(link.peer, outgoing_.data(), bytesOf(link.sent), incoming_.data(),
                             bytesOf(link.received));
    }
    copy(link.received, incoming_.data(), Direction::IntoPlane);
  }
}

}  // namespace latticegas
