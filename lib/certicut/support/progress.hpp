#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

namespace certicut {

/// The state of a run. `bound` is always certified.
struct Progress {
  double seconds = 0;
  /// What the run is doing, in a word.
  std::string_view stage;
  /// Steps of the SDP solver so far; in the stage "tree", nodes.
  std::size_t iterations = 0;
  std::optional<double> objective;
  std::optional<double> bound;
  /// Mostly empty: something that the user should hear now.
  std::string_view notice;
};

/// What rank 0 of an exact search has sent and received, and the time that it took.
struct Traffic {
  std::size_t messages = 0;
  std::size_t bytes = 0;
  double seconds = 0;
};

/// Called on the thread that started the run, often: keep it quick.
using ProgressCallback = std::function<void(const Progress&)>;

}  // namespace certicut
