#include <algorithm>
#include <array>
#include <latticegas/Error.hpp>
#include <latticegas/Ranks.hpp>
#include <numeric>
#include <optional>

namespace latticegas {

// A rank that throws goes to the end of `together` and reports there. Every collective call starts
// with the same report, so the others hear of it wherever they are.
struct Ranks::Shared {
  std::shared_ptr<Exchange> exchange;
  std::optional<std::string> failure;  // Known to all ranks, which then exchange nothing more.
};

Ranks::Ranks(std::shared_ptr<Exchange> exchange)
    : rank_(exchange->rank()), count_(exchange->rankCount()) {
  shared_ = std::make_shared<Shared>(Shared{std::move(exchange), {}});
}

Rows Ranks::slab(int rows, int ofRank) const {
  const auto firstOf = [&](std::int64_t rank) {
    return rank == count_ ? rows : static_cast<int>(rows / 2 * rank / count_ * 2);
  };
  return {firstOf(ofRank), firstOf(ofRank + 1) - firstOf(ofRank)};
}

void Ranks::together(const std::function<void()>& job) const {
  if (isAlone()) {
    job();
    return;
  }
  shared_->failure.reset();
  std::optional<std::string> own;
  try {
    job();
  } catch (const std::exception& error) {
    own = messageOf(error);
  }
  settle(own ? &*own : nullptr);
}

void Ranks::agree() const {
  if (!isAlone()) {
    settle(nullptr);
  }
}

void Ranks::settle(const std::string* failure) const {
  std::int64_t failed = failure != nullptr ? 1 : 0;
  if (!shared_->failure) {
    exchange().sum(&failed, 1);
  }
  if (!shared_->failure && failed > 0) {
    std::vector<std::int64_t> hasFailed(count_);
    hasFailed[rank_] = failure != nullptr ? 1 : 0;
    exchange().sum(hasFailed.data(), hasFailed.size());
    const auto first = std::find(hasFailed.begin(), hasFailed.end(), 1) - hasFailed.begin();
    std::array<std::int64_t, 512> words{};
    auto* const text = reinterpret_cast<char*>(words.data());
    if (failure != nullptr && rank_ == first) {
      failure->copy(text, sizeof(words) - 1);
    }
    exchange().sum(words.data(), words.size());
    shared_->failure = failed < count_ ? joined("On rank ", first, ": ", text) : text;
  }
  if (shared_->failure) {
    throw Error("", *shared_->failure);
  }
}

Exchange& Ranks::exchange() const { return *shared_->exchange; }

// The pairs of ranks at one distance form chains. Alternate links of a chain swap first, so no rank
// waits in a cycle.
std::vector<int> Ranks::peers() const {
  std::vector<int> order;
  for (int distance = 1; distance < count_; ++distance) {
    const int step = rank_ / distance % 2 == 0 ? distance : -distance;
    for (const int peer : {rank_ + step, rank_ - step}) {
      if (peer >= 0 && peer < count_) {
        order.push_back(peer);
      }
    }
  }
  return order;
}

void Ranks::sum(std::int64_t* values, std::size_t count) const {
  if (!isAlone()) {
    agree();
    exchange().sum(values, count);
  }
}

std::string Ranks::gatherBytes(const void* own, std::size_t size) const {
  std::vector<std::int64_t> starts(count_ + 1);
  starts[rank_ + 1] = static_cast<std::int64_t>(size);
  sum(starts.data(), starts.size());
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // Each byte is 0 on all ranks but one, so the sum never carries.
  std::vector<std::int64_t> words(starts.back() / sizeof(std::int64_t) + 1);
  auto* const bytes = reinterpret_cast<char*>(words.data());
  std::copy_n(static_cast<const char*>(own), size, bytes + starts[rank_]);
  sum(words.data(), words.size());
  return {bytes, bytes + starts.back()};
}

}  // namespace latticegas
