#include "FakeRanks.hpp"

#include <ucontext.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <utility>

namespace latticegas {
namespace {

constexpr int everyone = -1;

struct Stack {
  const void* bottom = nullptr;
  std::size_t size = 0;
};

// AddressSanitizer must hear of each change of stack, or exceptions leave it false alarms.
void announceSwitch([[maybe_unused]] void** notes, [[maybe_unused]] Stack next) {
#ifdef __SANITIZE_ADDRESS__
  __sanitizer_start_switch_fiber(notes, next.bottom, next.size);
#endif
}

/// Returns the stack that was left.
Stack confirmSwitch([[maybe_unused]] void* notes) {
  Stack left;
#ifdef __SANITIZE_ADDRESS__
  __sanitizer_finish_switch_fiber(notes, &left.bottom, &left.size);
#endif
  return left;
}

void switchContext(ucontext_t& from, const ucontext_t& to, Stack next) {
  void* notes = nullptr;
  announceSwitch(&notes, next);
  swapcontext(&from, &to);
  confirmSwitch(notes);
}

/// A rank that gives way to the scheduler whenever it would wait.
class FakeRank final : public Exchange {
 public:
  struct Call {
    int peer;
    const void* outgoing;
    std::size_t outgoingBytes;
    void* incoming;
    std::size_t incomingBytes;
  };

  std::optional<Call> waitingIn;
  bool isDone = false;

  FakeRank(int rank, int count) : rank_(rank), count_(count) {}

  void prepare(std::function<void()> job) {
    job_ = std::move(job);
    getcontext(&own_);
    own_.uc_stack = {stack_.data(), 0, stack_.size()};
    own_.uc_link = &scheduler_;
    makecontext(&own_, start, 0);
  }
  void resume() {
    running = this;
    switchContext(scheduler_, own_, {stack_.data(), stack_.size()});
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int rankCount() const override { return count_; }
  void swap(int peer, const void* outgoing, std::size_t outgoingBytes, void* incoming,
            std::size_t incomingBytes) override {
    waitingIn = {peer, outgoing, outgoingBytes, incoming, incomingBytes};
    switchContext(own_, scheduler_, schedulerStack_);
  }
  void sum(std::int64_t* values, std::size_t count) override {
    swap(everyone, values, count, values, count);
  }

 private:
  static inline FakeRank* running = nullptr;

  static void start() {
    FakeRank* self = running;
    self->schedulerStack_ = confirmSwitch(nullptr);
    std::exchange(self->job_, {})();
    self->isDone = true;
    announceSwitch(nullptr, self->schedulerStack_);
  }

  int rank_;
  int count_;
  std::function<void()> job_;
  std::vector<char> stack_ = std::vector<char>(std::size_t{1} << 20);
  ucontext_t own_{};
  ucontext_t scheduler_{};
  Stack schedulerStack_;
};

using FakeWorld = std::vector<std::shared_ptr<FakeRank>>;

bool completeSwap(const FakeWorld& world, FakeRank& rank) {
  if (!rank.waitingIn || rank.waitingIn->peer == everyone) {
    return false;
  }
  const FakeRank::Call mine = *rank.waitingIn;
  std::optional<FakeRank::Call>& theirs = world.at(mine.peer)->waitingIn;
  if (!theirs || theirs->peer != rank.rank() || theirs->incomingBytes != mine.outgoingBytes ||
      theirs->outgoingBytes != mine.incomingBytes) {
    return false;
  }
  for (const auto& [from, to] : {std::pair{mine, *theirs}, {*theirs, mine}}) {
    std::copy_n(static_cast<const char*>(from.outgoing), from.outgoingBytes,
                static_cast<char*>(to.incoming));
  }
  theirs.reset();
  rank.waitingIn.reset();
  return true;
}

bool completeSum(const FakeWorld& world) {
  std::vector<FakeRank::Call> calls;
  for (const auto& rank : world) {
    const std::optional<FakeRank::Call>& call = rank->waitingIn;
    if (!call || call->peer != everyone ||
        (!calls.empty() && call->incomingBytes != calls.front().incomingBytes)) {
      return false;
    }
    calls.push_back(*call);
  }
  std::vector<std::int64_t> sums(calls.front().incomingBytes);
  for (const FakeRank::Call& call : calls) {
    std::transform(sums.begin(), sums.end(), static_cast<std::int64_t*>(call.incoming),
                   sums.begin(), std::plus<>());
  }
  for (std::size_t rank = 0; rank < world.size(); ++rank) {
    std::copy(sums.begin(), sums.end(), static_cast<std::int64_t*>(calls[rank].incoming));
    world[rank]->waitingIn.reset();
  }
  return true;
}

}  // namespace

std::vector<std::string> onRanks(int count, const std::function<void(const Ranks&)>& job) {
  FakeWorld world;
  std::vector<std::string> errors(count);
  for (int rank = 0; rank < count; ++rank) {
    world.push_back(std::make_shared<FakeRank>(rank, count));
    world.back()->prepare([&, rank] {
      try {
        const Ranks ranks(world[rank]);
        ranks.together([&] { job(ranks); });
      } catch (const std::exception& error) {
        errors[rank] = error.what();
      }
    });
  }
  while (!std::all_of(world.begin(), world.end(), [](const auto& rank) { return rank->isDone; })) {
    bool hasMoved = completeSum(world);
    for (const auto& rank : world) {
      if (!rank->isDone && (!rank->waitingIn || completeSwap(world, *rank))) {
        rank->resume();
        hasMoved = true;
      }
    }
    if (!hasMoved) {
      throw std::logic_error("The ranks wait for each other for ever.");
    }
  }
  return errors;
}

}  // namespace latticegas
