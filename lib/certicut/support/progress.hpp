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
  /// Steps of the SDP solver so far.
  std::size_t iterations = 0;
  std::optional<double> objective;
  std::optional<double> bound;
};

/// Called on the thread that started the run, often: keep it quick.
using ProgressCallback = std::function<void(const Progress&)>;

}  // namespace certicut
