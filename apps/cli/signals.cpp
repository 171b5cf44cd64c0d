#include "cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

#include "certicut/support/stop.hpp"

namespace certicut::cli {
namespace {

// `timeout` and batch systems signal both a process and its group, so one request may arrive twice.
constexpr double kEchoSeconds = 0.25;

StopToken token;
std::atomic<bool> stoppable{false};
std::atomic<int> first_signal{0};
std::atomic<double> first_time{kInfinity};
std::atomic<const std::string*> last_words{nullptr};

void say(int descriptor, std::string_view text) {
  for (ssize_t written = 0;
       !text.empty() && (written = write(descriptor, text.data(), text.size())) > 0;) {
    text.remove_prefix(static_cast<std::size_t>(written));
  }
}

void on_signal(int signal) {
  int none = 0;
  if (stoppable && first_signal.compare_exchange_strong(none, signal)) {
    first_time = now();
    token.request();
  } else if (!stoppable || now() - first_time > kEchoSeconds) {
    const std::string* result = last_words.exchange(nullptr);
    if (result != nullptr) say(STDOUT_FILENO, *result);
    say(STDERR_FILENO,
        !stoppable ? "certicut: interrupted before there was a result\n"
        : result != nullptr
            ? "certicut: interrupted again: files that were not finished are left out\n"
            : "certicut: interrupted again: ending without a result\n");
    _exit(128 + signal);
  }
}

}  // namespace

void end_on_signals() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

const StopToken& stop_on_signals() {
  stoppable = true;
  return token;
}

int caught_signal() { return first_signal; }

LastWords::LastWords(std::string text) : text_(std::move(text)) { last_words = &text_; }
LastWords::~LastWords() { last_words = nullptr; }

}  // namespace certicut::cli
