// Prints checksums of short runs. Any two kernels and builds must give the same.
//
// Usage: fingerprints [--list | --fastest | --portable] [PREFIX]
// It takes the cases whose names start with the prefix, by default Rule/. Unless a kernel is named,
// it runs all that the machine has, and fails if they differ.

#include <iostream>
#include <latticegas/Error.hpp>

#include "Fingerprint.hpp"

namespace latticegas {
namespace {

void print(const Comparison& comparison, const std::vector<Kernel>& kernels) {
  const auto checksums = comparison.run(kernels.back()).checksums();
  for (std::size_t index = 0; index + 1 < kernels.size(); ++index) {
    if (comparison.run(kernels[index]).checksums() != checksums) {
      throw Error("The kernel ", kernelName(kernels[index]), " differs from the portable one in ",
                  comparison.name, ".");
    }
  }
  for (const auto& [quantity, checksum] : checksums) {
    std::cout << comparison.name << '\t' << quantity << '\t' << std::hex << checksum << '\n';
  }
}

void printAll(const std::string& option, const std::string& prefix) {
  std::vector<Kernel> kernels = availableKernels();
  if (option == "--fastest" || option == "--portable") {
    kernels = {option == "--fastest" ? kernels.front() : Kernel::Portable};
  } else if (!option.empty() && option != "--list") {
    throw Error("There is no option ", option, ". Use --list, --fastest or --portable.");
  }
  bool hasFound = false;
  for (const auto& group : {comparisonsOfRules(), comparisonsOfRocks()}) {
    for (const Comparison& comparison : group) {
      if (option == "--list") {
        std::cout << comparison.name << '\n';
      } else if (comparison.name.rfind(prefix, 0) == 0) {
        print(comparison, kernels);
        hasFound = true;
      }
    }
  }
  if (!hasFound && option != "--list") {
    throw Error("No case starts with ", prefix, ". The option --list names them.");
  }
}

}  // namespace
}  // namespace latticegas

int main(int count, char** arguments) {
  try {
    std::string option;
    std::string prefix = "Rule/";
    for (int index = 1; index < count; ++index) {
      (arguments[index][0] == '-' ? option : prefix) = arguments[index];
    }
    latticegas::printAll(option, prefix);
  } catch (const std::exception& error) {
    std::cerr << latticegas::messageOf(error) << '\n';
    return 1;
  }
}
