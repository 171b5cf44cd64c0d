#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

namespace certicut {

/// The SplitMix64 step: a bijection on 64 bits in which every input bit moves every output bit.
constexpr std::uint64_t mix64(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15ULL;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31U);
}

/// SplitMix64 with its own distributions: those of <random> differ between standard libraries,
/// and a seed must name the same instance everywhere.
class Random {
 public:
  /// Generators with the same seed and different streams are unrelated.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix64(mix64(seed) + stream)) {}

  std::uint64_t bits() {
    const std::uint64_t result = mix64(state_);
    state_ += 0x9e3779b97f4a7c15ULL;
    return result;
  }

  /// Uniform on 0 .. count − 1, up to a bias of count / 2^64.
  std::uint64_t below(std::uint64_t count) {
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(bits()) * count) >> 64U);
  }

  /// Uniform on [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  /// Uniform on [−1, 1).
  double symmetric() { return 2.0 * uniform() - 1.0; }

  /// Two independent standard normal values, by the polar method.
  std::pair<double, double> normal_pair() {
    while (true) {
      const double x = symmetric();
      const double y = symmetric();
      const double square = x * x + y * y;
      if (square < 1.0 && square > 0.0) {
        const double factor = std::sqrt(-2.0 * std::log(square) / square);
        return {x * factor, y * factor};
      }
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace certicut
