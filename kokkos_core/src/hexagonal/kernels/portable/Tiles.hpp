#pragma once

#include <algorithm>

#include "core/random/Random.hpp"
#include "core/runtime/Launch.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// A fused collision and propagation, in one pass through the memory. A team collides a tile of the
/// lattice, and a rim round it, into its scratch memory, and propagates from there. A GPU has a
/// thread for each octet; on a CPU a team is one thread, and the scratch memory stays in its cache.
///
/// `Collision` maps `(planes, random, place)` to the outcome. Each row has its own copy of it.
template <typename Collision>
class TileKernel {
 public:
  using Teams = Kokkos::TeamPolicy<Device, Sharing>;
  using Team = Teams::member_type;

  /// The kernel writes this rank's rows of `to`.
  TileKernel(const DeviceLattice& lattice, const ParticlePlanes& from, const ParticlePlanes& to,
             const Collision& collision, RandomStream random)
      : from_(lattice.planesWith(from)),
        to_(lattice.planesWith(to)),
        ledger_(lattice.ledger),
        collision_(collision),
        random_(random),
        ownRows_(lattice.rows.ownRows) {
    // With its rim, a row of a GPU's tile fills a warp.
    const bool isFine = hasGpuShapes();
    octets_ = evenPiece(octetsPerRow(from_.size), isFine ? lanes - 2 : 64);
    rows_ = evenPiece(ownRows_, isFine ? 14 : 64);
    tilesPerRow_ = (octetsPerRow(from_.size) + octets_ - 1) / octets_;
  }

  void launch(const char* label, const Device& space) const {
    Teams teams(space, tilesPerRow_ * ((ownRows_ + rows_ - 1) / rows_), Kokkos::AUTO,
                deviceIsHost ? 1 : lanes);
    announceItems(std::int64_t{ownRows_} * octetsPerRow(from_.size));
    Kokkos::parallel_for(label, teams.set_scratch_size(0, Kokkos::PerTeam(scratchBytes())), *this);
  }

  KOKKOS_FUNCTION void operator()(const Team& team) const {
    const OctetPlace corner{from_.size, team.league_rank() / tilesPerRow_ * rows_,
                            team.league_rank() % tilesPerRow_ * octets_};
    const int rows = least(rows_, ownRows_ - corner.row);
    const int octets = least(octets_, octetsPerRow(from_.size) - corner.index);
    auto* const scratch = static_cast<Octet*>(team.team_shmem().get_shmem(scratchBytes()));
    const auto rowAt = [&](int row) {
      Octet* const water = scratch + (row + 1) * pitch() + 1;
      return Row{corner.moved(row, 0), octets, water, water + (rows_ + 2) * pitch()};
    };
    const auto withRim = Kokkos::TeamThreadRange(team, -1, rows + 1);
    Kokkos::parallel_for(withRim, [&](int row) { collide(team, rowAt(row)); });
    team.team_barrier();
    Kokkos::parallel_for(withRim, [&](int row) {
      Kokkos::single(Kokkos::PerThread(team), [&] { closeSeam(rowAt(row)); });
    });
    team.team_barrier();
    Kokkos::parallel_for(Kokkos::TeamThreadRange(team, rows),
                         [&](int row) { propagate(team, rowAt(row)); });
  }

 private:
  static constexpr int lanes = 32;

  /// A row of a tile, with the outcomes of its collisions in the scratch memory.
  struct Row {
    OctetPlace first;
    int octets;
    Octet* water;
    Octet* oil;

    [[nodiscard]] KOKKOS_FUNCTION OctetPlace place(int lane) const {
      return {first.size, first.row, wrap(first.index + lane, octetsPerRow(first.size))};
    }
    [[nodiscard]] KOKKOS_FUNCTION bool reachesEnd() const {
      return first.index + octets == octetsPerRow(first.size);
    }
  };

  static int evenPiece(int length, int most) {
    const int pieces = (length + most - 1) / most;
    return (length + pieces - 1) / pieces;
  }
  KOKKOS_FUNCTION static int least(int a, int b) { return a < b ? a : b; }
  [[nodiscard]] KOKKOS_FUNCTION int pitch() const { return octets_ + 2; }
  [[nodiscard]] KOKKOS_FUNCTION int scratchBytes() const {
    return static_cast<int>(sizeof(OctetState)) * pitch() * (rows_ + 2);
  }

  LATTICEGAS_FLATTEN KOKKOS_INLINE_FUNCTION void collide(const Team& team, const Row row) const {
    // Local copies cannot alias what is stored.
    const BytePlanes planes = from_;
    const RandomStream random = random_;
    Collision collision = collision_;
    Kokkos::parallel_for(Kokkos::ThreadVectorRange(team, row.octets + 2), [&](int lane) {
      const OctetState outcome = collision(planes, random, row.place(lane - 1));
      row.water[lane - 1] = outcome.water;
      row.oil[lane - 1] = outcome.oil;
    });
  }

  KOKKOS_INLINE_FUNCTION static void closeSeam(const Row& row) {
    const auto close = [&](Octet* sent) {
      if (row.first.index == 0) {
        sent[-1] = beforeFirst(row.first.size, sent[-1]);
      }
      if (row.reachesEnd()) {
        sent[row.octets - 1] = paddedWith(row.first.size, sent[row.octets - 1], sent[row.octets]);
      }
    };
    close(row.water);
    close(row.oil);
  }

  LATTICEGAS_FLATTEN KOKKOS_INLINE_FUNCTION void propagate(const Team& team, const Row row) const {
    std::int64_t returned = move(team, row, row.water, to_.water);
    if (to_.oil != nullptr) {
      returned += move(team, row, row.oil, to_.oil);
    }
    Kokkos::single(Kokkos::PerThread(team), [&] {
      const auto x = static_cast<std::int32_t>(returned);
      ledger_.add(Budget::OfWalls, 2 * LatticeVector{x, static_cast<int>((returned - x) >> 32)},
                  row.first.row);
    });
  }

  /// Propagates one fluid. Returns the `packedMomentum` of the particles that have bounced back.
  KOKKOS_INLINE_FUNCTION std::int64_t move(const Team& team, const Row& row, const Octet* sent,
                                           Channels* plane) const {
    const std::size_t start = to_.indexOf(row.first.site(0));
    auto* const arrived = reinterpret_cast<Octet*>(plane + start);
    const Octet* const above = sent + pitch();
    const Octet* const below = sent - pitch();
    const auto octets = Kokkos::ThreadVectorRange(team, row.octets);
    const auto stream = [&](bool isOddRow) {
      Kokkos::parallel_for(octets, [=](int k) {
        arrived[k] = OctetsAround{{{below[k - 1], below[k], below[k + 1]},
                                   {sent[k - 1], sent[k], sent[k + 1]},
                                   {above[k - 1], above[k], above[k + 1]}}}
                         .arrivals(isOddRow);
      });
    };
    row.first.row % 2 != 0 ? stream(true) : stream(false);
    const bool hasPadding = row.reachesEnd() && to_.size.columns % sitesPerOctet != 0;
    std::int64_t returned = 0;
    if (to_.walls != nullptr || hasPadding) {
      Kokkos::parallel_reduce(
          octets,
          [&](int k, std::int64_t& sum) {
            const Octet walls = octetAt(to_.walls, to_.pitch, row.place(k));
            arrived[k] = bounced(arrived[k], sent[k], walls) & row.place(k).sites();
            // Surfactant is in both planes, and counts once.
            const Octet counted =
                plane == to_.oil ? octetAt(to_.water, to_.pitch, row.place(k)) : 0;
            sum += walls != 0 ? packedMomentum(arrived[k] & walls & ~counted) : 0;
          },
          returned);
    }
    return returned;
  }

  /// The momentum as x + 2^32 y, so that one reduction sums both components.
  LATTICEGAS_KERNEL static std::int64_t packedMomentum(Octet channels) {
    std::int64_t sum = 0;
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      sum += sumOfBytes(channels >> channel & lowBits) *
             (velocity(channel).x + velocity(channel).y * (std::int64_t{1} << 32));
    }
    return sum;
  }

  BytePlanes from_;
  BytePlanes to_;
  Ledger ledger_;
  Collision collision_;
  RandomStream random_;
  int ownRows_;
  int octets_;
  int rows_;
  int tilesPerRow_;
};

}  // namespace latticegas
