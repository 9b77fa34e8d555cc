#include "run/Averages.hpp"

#include <algorithm>

namespace latticegas {

bool Averages::Series::suits(const Window& window) const {
  const std::int64_t period = std::int64_t{schedule.stride} * (schedule.stride % 2 == 0 ? 2 : 1);
  return window.blockSize == schedule.blockSize && window.stride == schedule.stride &&
         (window.first >= next() || window.first == schedule.first) &&
         (window.first - schedule.first) % period == 0;
}

void Averages::plan(const Window& window) {
  auto series = std::find_if(series_.begin(), series_.end(),
                             [&](const Series& one) { return one.suits(window); });
  if (series == series_.end()) {
    series = series_.insert(series, {window, 0, nullptr, {}});
  }
  series->members.push_back({window, nullptr});
}

bool Averages::has(const Window& window) const {
  return std::any_of(series_.begin(), series_.end(), [&](const Series& series) {
    return std::any_of(series.members.begin(), series.members.end(),
                       [&](const Member& member) { return member.window == window; });
  });
}

std::optional<std::int64_t> Averages::nextSample() const {
  std::optional<std::int64_t> first;
  for (const Series& series : series_) {
    first = std::min(series.next(), first.value_or(series.next()));
  }
  return first;
}

void Averages::sample(std::int64_t step, const Engine& engine) try {
  for (Series& series : series_) {
    if (series.next() != step) {
      continue;
    }
    for (Member& member : series.members) {
      if (member.window.first == step && series.total) {
        member.minusTotalAtStart = engine.makeSums(series.schedule.blockSize);
        member.minusTotalAtStart->add(*series.total, -1);
      }
    }
    if (!series.total) {
      series.total = engine.makeSums(series.schedule.blockSize);
    }
    series.total->add();
    ++series.samples;
  }
} catch (...) {
  clear();  // Some of the averages have missed this step, so none can be trusted.
  throw;
}

std::unique_ptr<BlockSums> Averages::take(const Window& window, const Engine& engine) {
  std::unique_ptr<BlockSums> sums;
  for (Series& series : series_) {
    bool isHere = false;
    series.members.remove_if([&](Member& member) {
      if (member.window == window) {
        isHere = true;
        sums = std::move(member.minusTotalAtStart);
      }
      return member.window == window || member.window.last < window.last;
    });
    if (isHere && !sums && series.members.empty()) {
      sums = std::move(series.total);
    } else if (isHere) {
      sums = sums ? std::move(sums) : engine.makeSums(window.blockSize);
      sums->add(*series.total, 1);
    }
  }
  series_.remove_if([](const Series& series) { return series.members.empty(); });
  return sums;
}

}  // namespace latticegas
