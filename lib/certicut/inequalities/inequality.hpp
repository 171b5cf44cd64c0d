#pragma once

#include <cstdint>
#include <vector>

#include "certicut/graph/graph.hpp"

namespace certicut {

/// An inequality Σ aᵢⱼ·xᵢxⱼ ≤ b that every x in {−1, 1}ⁿ satisfies, with its multiplier.
struct Inequality {
  enum class Kind {
    /// Σ sₖ·x(vₖ)·x(vₖ₊₁) ≤ length − 2 around a cycle of the graph. The coefficients are the signs
    /// sₖ, and an odd number of them are −1.
    kCycle,
    /// (Σ bₖ·x(vₖ))² ≥ 1 for integer coefficients bₖ with an odd sum.
    kHypermetric,
  };

  Kind kind = Kind::kCycle;
  double multiplier = 0;
  std::vector<Vertex> vertices;
  std::vector<std::int32_t> coefficients;

  bool operator==(const Inequality&) const = default;
};

}  // namespace certicut
