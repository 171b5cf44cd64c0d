#include "certicut/exact/pruning.hpp"

#include <algorithm>
#include <numeric>

namespace certicut {
namespace {

// The tolerance for real weights, as a share of Σ|w|: some hundred roundings of a cut's value.
constexpr double kTolerance = 1e-13;

double total_magnitude(const Graph& graph) {
  Sum sum;
  for (const double weight : graph.weights()) sum.add(std::abs(weight));
  return sum.upper() / 2;
}

/// The common divisor of weights that are short decimals, each within 4u of a multiple; or 0.
double decimal_step(const Graph& graph, double magnitude) {
  for (double scale = 10; scale <= 1e15 && scale * magnitude < 1e13; scale *= 10) {
    std::int64_t divisor = 0;
    const bool whole = std::ranges::all_of(graph.weights(), [&](double weight) {
      const double scaled = weight * scale;
      divisor = std::gcd(divisor, std::llround(scaled));
      return std::abs(scaled - std::round(scaled)) <= 2 * kUnitRoundoff * std::abs(scaled);
    });
    if (whole) return static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace

// Two cuts of one component, lifted with the rest unchanged, differ by a multiple of the input's
// step. So that step serves every component, less the errors in comparing two values.
Pruning choose_pruning(const Graph& input, const Reduction& reduction, std::size_t components) {
  const double magnitude = total_magnitude(input);
  const bool exact_sums = cut_step(reduction.kernel) > 0.0;
  const double error = add_up(
      reduction.error, exact_sums ? 0.0 : 2 * kUnitRoundoff * total_magnitude(reduction.kernel));
  if (const double step = cut_step(input); step > 8 * error || magnitude == 0.0) {
    return {.room = step - 3 * error, .tolerance = 0, .allowance = error};
  }
  const double parts = static_cast<double>(std::max<std::size_t>(components, 1));
  const double tolerance = kTolerance * magnitude + 2 * error;
  const double noise = error + 4 * kUnitRoundoff * magnitude;
  const double step = decimal_step(input, magnitude);
  return {.room = step > 8 * noise ? step - 3 * noise : kTolerance * magnitude / parts,
          .tolerance = tolerance,
          .allowance = tolerance};
}

}  // namespace certicut
