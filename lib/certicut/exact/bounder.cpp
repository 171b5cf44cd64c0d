#include "certicut/exact/bounder.hpp"

#include "certicut/admm/admm.hpp"
#include "certicut/exact/cutting_planes.hpp"
#include "certicut/exact/cycle_bounder.hpp"
#include "certicut/lowrank/augmented_lagrangian.hpp"

namespace certicut {

Bounder resolve(Bounder kind, const Component& component) {
  // From this mean degree on, odd cycles are too weak. Below it, they still lose to the dense bound
  // on small graphs whose weights are a few steps each, where that needs no accuracy.
  constexpr std::size_t kDenseDegree = 9;
  constexpr std::size_t kSmall = 300;
  constexpr double kFewSteps = 8;
  if (kind != Bounder::kAuto) return kind;
  const Graph& graph = component.graph;
  const bool sparse =
      component.balance.empty() && 2 * graph.edges() < kDenseDegree * graph.vertices() &&
      (graph.vertices() > kSmall ||
       total_magnitude(graph) > kFewSteps * cut_step(graph) * static_cast<double>(graph.edges()));
  return sparse ? Bounder::kCycles : Bounder::kLowRank;
}

std::unique_ptr<NodeBounder> make_bounder(Bounder kind) {
  if (kind == Bounder::kCycles) return std::make_unique<CycleBounder>();
  if (kind == Bounder::kAdmm) return std::make_unique<CuttingPlanes>(std::make_unique<Admm>());
  return std::make_unique<CuttingPlanes>(std::make_unique<AugmentedLagrangian>());
}

double bounder_bytes(Bounder kind, const Graph& graph) {
  if (kind == Bounder::kCycles) return 1000.0 * static_cast<double>(graph.size());
  const auto n = static_cast<double>(graph.vertices());
  // ADMM's factor of BBᵀ + I may fill up.
  return (kind == Bounder::kAdmm ? 1000.0 : 50.0) * n * n + 20'000.0 * n;
}

}  // namespace certicut
