#include "certicut/exact/bounder.hpp"

#include "certicut/admm/admm.hpp"
#include "certicut/exact/cutting_planes.hpp"
#include "certicut/lowrank/augmented_lagrangian.hpp"

namespace certicut {

std::unique_ptr<NodeBounder> make_bounder(Bounder kind) {
  if (kind == Bounder::kAdmm) return std::make_unique<CuttingPlanes>(std::make_unique<Admm>());
  return std::make_unique<CuttingPlanes>(std::make_unique<AugmentedLagrangian>());
}

double bounder_bytes(Bounder kind, std::size_t vertices) {
  const auto n = static_cast<double>(vertices);
  // ADMM's factor of BBᵀ + I may fill up.
  return (kind == Bounder::kAdmm ? 1000.0 : 50.0) * n * n + 20'000.0 * n;
}

}  // namespace certicut
