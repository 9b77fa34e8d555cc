#pragma once

#include <boost/crc.hpp>
#include <functional>
#include <latticegas/Simulation.hpp>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

namespace latticegas {

/// Checksums of what a run gives, by the name of each quantity.
class Fingerprint {
 public:
  template <typename... Numbers>
  void add(const std::string& quantity, Numbers... numbers) {
    static_assert((std::is_arithmetic_v<Numbers> && ...));
    (sums_[quantity].process_bytes(&numbers, sizeof(numbers)), ...);
  }

  /// The values must have no padding.
  template <typename Value>
  void addAll(const std::string& quantity, const std::vector<Value>& values) {
    sums_[quantity].process_bytes(values.data(), values.size() * sizeof(Value));
  }

  [[nodiscard]] std::map<std::string, std::uint32_t> checksums() const {
    std::map<std::string, std::uint32_t> result;
    for (const auto& [quantity, sum] : sums_) {
      result[quantity] = sum.checksum();
    }
    return result;
  }

 private:
  std::map<std::string, boost::crc_32_type> sums_;
};

/// A run whose results must not depend on the kernel, the threads or the back end.
struct Comparison {
  std::string name;
  std::function<Fingerprint(Kernel)> run;
};

std::vector<Comparison> comparisonsOfRules();
std::vector<Comparison> comparisonsOfRocks();

}  // namespace latticegas
