// The module latticegas._engine. Its stubs, python/latticegas/_engine.pyi, describe each name.

#include <nanobind/stl/string.h>

#include <latticegas/Machine.hpp>
#include <system_error>

#include "Calls.hpp"
#include "datasets/Build.hpp"

namespace latticegas::python {
namespace {

PyObject* premiseFailed = nullptr;

/// Only the message passes between ranks and through ParaView, so that alone decides.
nb::object errorFor(const std::string& message) {
  const auto startsWith = [&](const char* opening) { return message.rfind(opening, 0) == 0; };
  const nb::handle kind = startsWith(PremiseFailed::opening) ? premiseFailed
                          : startsWith("There is no file")   ? PyExc_FileNotFoundError
                                                             : PyExc_ValueError;
  return kind(strOf(message));
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, strOf(joined(error.what(), ".")).ptr());
  } catch (const std::exception& error) {
    const nb::object raised = errorFor(messageOf(error));
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  }
}

/// A thread that forks with the GIL must not wait for one in the engine that needs the GIL.
void takeTurnsAtForks() {
  static thread_local std::optional<EngineTurn> turn;
  const nb::object take = nb::cpp_function([] {
    const nb::gil_scoped_release noGil;
    turn.emplace();
  });
  const nb::object giveBack = nb::cpp_function([] { turn.reset(); });
  nb::module_::import_("os").attr("register_at_fork")(nb::arg("before") = take,
                                                      nb::arg("after_in_parent") = giveBack,
                                                      nb::arg("after_in_child") = giveBack);
}

}  // namespace
}  // namespace latticegas::python

// NOLINTNEXTLINE(performance-unnecessary-value-param)
NB_MODULE(_engine, module) {
  using namespace latticegas;
  using namespace latticegas::python;
  nb::set_leak_warnings(false);
  premiseFailed = PyErr_NewExceptionWithDoc(
      "latticegas.PremiseFailed",
      "Raised when the quantity to be measured does not exist in the run, such as the interfacial "
      "tension of fluids that have mixed. The message says why.",
      PyExc_RuntimeError, nullptr);
  module.attr("PremiseFailed") = nb::handle(premiseFailed);
  module.def("error_for", [](const nb::str& message) { return errorFor(textOf(message)); });
  nb::register_exception_translator(translate);
  takeTurnsAtForks();

  module.attr("VERSION") = versionName();
  module.attr("BACKEND") = backendDescription();
  module.attr("DIGEST") = digestOfSources();
  bindScans(module);
  bindMeasurements(module);
  bindStates(module);
  bindCalibration(module);
}
