#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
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

/// Millions of inequalities, in a few bytes for each vertex.
class InequalityList {
 public:
  InequalityList() = default;
  InequalityList(std::initializer_list<Inequality> inequalities);

  std::size_t size() const { return multipliers_.size(); }
  bool empty() const { return multipliers_.empty(); }
  /// The vertices of all inequalities together.
  std::size_t entries() const { return vertices_.size(); }
  void reserve(std::size_t inequalities, std::size_t entries);

  /// Throws `InputError` unless it has a coefficient of 16 bits for each vertex.
  void push_back(const Inequality& inequality);
  /// Copies inequality k, into memory that the caller may use again.
  void get(std::size_t k, Inequality& inequality) const;
  Inequality operator[](std::size_t k) const;

  template <class Visit>
  void for_each(const Visit& visit) const {
    Inequality inequality;
    for (std::size_t k = 0; k < size(); ++k) {
      get(k, inequality);
      visit(std::as_const(inequality));
    }
  }

  bool operator==(const InequalityList&) const = default;

 private:
  std::vector<bool> hypermetric_;
  std::vector<double> multipliers_;
  std::vector<std::size_t> ends_;
  std::vector<Vertex> vertices_;
  std::vector<std::int16_t> coefficients_;
};

}  // namespace certicut
