#pragma once

#include <atomic>

namespace certicut {

/// Asks a run to end early. `request` may be called from any thread and from a signal handler.
class StopToken {
 public:
  void request() noexcept { requested_.store(true, std::memory_order_relaxed); }
  bool requested() const noexcept { return requested_.load(std::memory_order_relaxed); }

 private:
  std::atomic<bool> requested_{false};
};

}  // namespace certicut
