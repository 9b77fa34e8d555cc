// The tests preload this into ranks. Open MPI waits by yielding in a loop, which keeps a core busy,
// and beside another program gives that a whole time slice for each message. A rank that sleeps
// does neither.

#include <sched.h>

#include <chrono>
#include <thread>

int sched_yield() noexcept {
  std::this_thread::sleep_for(std::chrono::microseconds(20));
  return 0;
}
