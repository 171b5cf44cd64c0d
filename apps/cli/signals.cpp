#include "cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

namespace certicut::cli {
namespace {

// `timeout` and batch systems signal both a process and its group, so one request may arrive twice.
constexpr double kEchoSeconds = 0.25;

StopToken token;
std::atomic<int> first_signal{0};
std::atomic<double> first_time{kInfinity};

void on_signal(int signal) {
  int none = 0;
  if (first_signal.compare_exchange_strong(none, signal)) {
    first_time = now();
    token.request();
  } else if (now() - first_time > kEchoSeconds) {
    constexpr std::string_view kMessage = "certicut: interrupted again: ending without a result\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
    _exit(128 + signal);
  }
}

}  // namespace

const StopToken& catch_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return token;
}

int caught_signal() { return first_signal; }

}  // namespace certicut::cli
