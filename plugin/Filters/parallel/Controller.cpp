#include "parallel/Controller.hpp"

#include <vtkMultiProcessController.h>

#include <algorithm>

namespace latticegas {
namespace {

class ControllerExchange final : public Exchange {
 public:
  explicit ControllerExchange(vtkMultiProcessController* controller) : controller_(controller) {}

  [[nodiscard]] int rank() const override { return controller_->GetLocalProcessId(); }
  [[nodiscard]] int rankCount() const override { return controller_->GetNumberOfProcesses(); }

  void swap(int peer, const void* outgoing, std::size_t outgoingBytes, void* incoming,
            std::size_t incomingBytes) override {
    constexpr int tag = 0x1a77;
    for (const bool sends : {rank() < peer, rank() > peer}) {
      if (sends && outgoingBytes > 0) {
        controller_->Send(static_cast<const char*>(outgoing), static_cast<vtkIdType>(outgoingBytes),
                          peer, tag);
      } else if (!sends && incomingBytes > 0) {
        controller_->Receive(static_cast<char*>(incoming), static_cast<vtkIdType>(incomingBytes),
                             peer, tag);
      }
    }
  }

  // The controller cannot sum in place, and a buffer on the heap could throw.
  void sum(std::int64_t* values, std::size_t count) override {
    constexpr std::size_t batch = 4096;
    std::int64_t sums[batch];
    for (std::size_t first = 0; first < count; first += batch) {
      const auto length = static_cast<vtkIdType>(std::min(batch, count - first));
      controller_->AllReduce(values + first, sums, length, vtkCommunicator::SUM_OP);
      std::copy_n(sums, length, values + first);
    }
  }

 private:
  vtkMultiProcessController* controller_;  // A reference would outlive MPI.
};

}  // namespace

Ranks ranksOfController() {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  return controller != nullptr && controller->GetNumberOfProcesses() > 1
             ? Ranks(std::make_shared<ControllerExchange>(controller))
             : Ranks();
}

}  // namespace latticegas
