#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <latticegas/Export.hpp>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace latticegas {

/// The part of MPI that the engine needs. Both calls block, and neither throws.
class LATTICEGAS_EXPORT Exchange {
 public:
  virtual ~Exchange() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int rankCount() const = 0;

  /// As MPI_Sendrecv with one other rank, which must know both sizes too. Either size may be 0.
  virtual void swap(int peer, const void* outgoing, std::size_t outgoingBytes, void* incoming,
                    std::size_t incomingBytes) = 0;
  /// As MPI_Allreduce with MPI_SUM, in place.
  virtual void sum(std::int64_t* values, std::size_t count) = 0;
};

/// A range of consecutive rows, or slices.
struct Rows {
  int first = 0;
  int count = 0;

  [[nodiscard]] constexpr int end() const { return first + count; }
  [[nodiscard]] constexpr bool has(int row) const { return row >= first && row < end(); }
};

/// The domain decomposition: the processes that share a lattice, each with a slab of whole layers.
/// All of them make the same calls to the engine, inside `together`.
class LATTICEGAS_EXPORT Ranks {
 public:
  /// One process on its own.
  Ranks() = default;
  explicit Ranks(std::shared_ptr<Exchange> exchange);

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool isAlone() const { return count_ == 1; }

  /// The layers that a rank owns in a lattice of `rows` layers. Every slab starts at an even layer.
  [[nodiscard]] Rows slab(int rows, int ofRank) const;

  /// Runs a job on all ranks. If it throws on any, it throws on all, and none is left waiting.
  void together(const std::function<void()>& job) const;

  /// Throws if another rank has left the job. Nothing may throw between this and the use of
  /// `exchange` that it guards. The calls below guard themselves.
  void agree() const;
  [[nodiscard]] Exchange& exchange() const;
  /// The other ranks, in an order in which all can swap with them without a deadlock.
  [[nodiscard]] std::vector<int> peers() const;

  void sum(std::int64_t* values, std::size_t count) const;
  /// Sums over all ranks a struct that consists of 64-bit integers alone.
  template <typename Counts>
  [[nodiscard]] Counts sum(Counts counts) const {
    static_assert(std::has_unique_object_representations_v<Counts> &&
                  alignof(Counts) == alignof(std::int64_t));
    constexpr std::size_t bytes = sizeof(Counts);
    sum(reinterpret_cast<std::int64_t*>(&counts), bytes / sizeof(std::int64_t));
    return counts;
  }
  [[nodiscard]] bool any(bool holds) const { return sum(std::int64_t{holds ? 1 : 0}) != 0; }

  /// The values of all ranks, in the order of the ranks.
  template <typename Value>
  [[nodiscard]] std::vector<Value> gather(const std::vector<Value>& own) const {
    static_assert(std::is_trivially_copyable_v<Value>);
    const std::string bytes = gatherBytes(own.data(), own.size() * sizeof(Value));
    std::vector<Value> all(bytes.size() / sizeof(Value));
    if (!all.empty()) {
      std::memcpy(static_cast<void*>(all.data()), bytes.data(), bytes.size());
    }
    return all;
  }

  friend bool operator==(const Ranks& a, const Ranks& b) {
    return a.rank_ == b.rank_ && a.count_ == b.count_;
  }

 private:
  struct Shared;

  [[nodiscard]] std::string gatherBytes(const void* own, std::size_t size) const;
  void settle(const std::string* failure) const;

  std::shared_ptr<Shared> shared_;
  int rank_ = 0;
  int count_ = 1;
};

}  // namespace latticegas
