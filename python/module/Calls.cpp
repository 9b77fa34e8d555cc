#include "Calls.hpp"

#include <nanobind/ndarray.h>

#include <chrono>
#include <latticegas/Machine.hpp>

namespace latticegas::python {
namespace {

/// An `Exchange` over mpi4py. It calls only compiled methods, since Python code could raise an
/// interrupt in the middle of an exchange.
class CommExchange final : public Exchange {
 public:
  /// A copy of the communicator keeps our messages apart from the user's.
  explicit CommExchange(nb::handle comm)
      : rank_(nb::cast<int>(comm.attr("Get_rank")())),
        count_(nb::cast<int>(comm.attr("Get_size")())),
        mpi_(nb::module_::import_("mpi4py.MPI")),
        comm_(comm.attr("Dup")()) {}
  CommExchange(const CommExchange&) = delete;
  CommExchange& operator=(const CommExchange&) = delete;

  ~CommExchange() override {
    const nb::gil_scoped_acquire gil;
    // This uses the C API, because nanobind's calls may throw and a destructor must not.
    if (const nb::object isOver =
            nb::steal(PyObject_CallMethod(mpi_.ptr(), "Is_finalized", nullptr));
        isOver.is(nb::bool_(false))) {
      Py_XDECREF(PyObject_CallMethod(comm_.ptr(), "Free", nullptr));
    }
    PyErr_Clear();
    comm_.reset();
    mpi_.reset();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int rankCount() const override { return count_; }

  void swap(int peer, const void* outgoing, std::size_t outgoingBytes, void* incoming,
            std::size_t incomingBytes) override {
    const nb::gil_scoped_acquire gil;
    // MPI counts in 32 bits.
    constexpr std::size_t most = std::size_t{1} << 30;
    for (std::size_t start = 0; start < std::max(outgoingBytes, incomingBytes); start += most) {
      const auto partOf = [&](const void* bytes, std::size_t count) {
        return start < count
                   ? viewOf(static_cast<const char*>(bytes) + start, std::min(most, count - start))
                   : viewOf("", 0);
      };
      comm_.attr("Sendrecv")(partOf(outgoing, outgoingBytes), peer, 0,
                             partOf(incoming, incomingBytes), peer, 0);
    }
  }

  void sum(std::int64_t* values, std::size_t count) override {
    const nb::gil_scoped_acquire gil;
    if (count > 0) {
      comm_.attr("Allreduce")(
          mpi_.attr("IN_PLACE"),
          nb::make_tuple(viewOf(values, count * sizeof(*values)), mpi_.attr("INT64_T")));
    }
  }

 private:
  static nb::object viewOf(const void* bytes, std::size_t count) {
    return nb::steal(PyMemoryView_FromMemory(const_cast<char*>(static_cast<const char*>(bytes)),
                                             static_cast<Py_ssize_t>(count), PyBUF_WRITE));
  }

  int rank_;
  int count_;
  nb::object mpi_;
  nb::object comm_;
};

void callWithPoll(const Ranks& ranks, const std::function<void()>& job,
                  std::function<void()> poll) {
  const nb::gil_scoped_release noGil;
  const EngineTurn turn(std::move(poll));
  ranks.together(job);
}

}  // namespace

Ranks ranksOf(nb::handle comm) {
  if (comm.is_none()) {
    return {};
  }
  if (!nb::hasattr(comm, "Sendrecv")) {
    throw Error("comm is ", textOf(nb::repr(comm)),
                ". Give a communicator of mpi4py, such as MPI.COMM_WORLD, or None.");
  }
  return nb::cast<int>(comm.attr("Get_size")()) > 1 ? Ranks(std::make_shared<CommExchange>(comm))
                                                    : Ranks();
}

void callEngine(const Ranks& ranks, const std::function<void()>& job) {
  callWithPoll(ranks, job, {});
}

void callEngineToSetUp(const Ranks& ranks, const std::function<void()>& job) {
  using Clock = std::chrono::steady_clock;
  const auto poll = [due = Clock::time_point()]() mutable {
    if (Clock::now() >= due && std::uncaught_exceptions() == 0) {
      due = Clock::now() + std::chrono::milliseconds(100);
      const nb::gil_scoped_acquire gil;
      if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
      }
    }
  };
  callWithPoll(ranks, job, ranks.isAlone() ? std::function<void()>(poll) : nullptr);
}

}  // namespace latticegas::python
