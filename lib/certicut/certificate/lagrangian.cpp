#include "certicut/certificate/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certicut/support/rounding.hpp"

namespace certicut {
namespace {

// These keep the products of coefficients exact, and the pairs of one inequality few.
constexpr std::int32_t kMaxCoefficient = 1000;
constexpr std::size_t kMaxHypermetricSize = 1000;

/// Calls `term(u, v, a)` for each term of Σ a·x(u)·x(v) ≤ b, and returns b.
template <class Term>
double expand(const Inequality& inequality, const Term& term) {
  const std::vector<Vertex>& v = inequality.vertices;
  const std::vector<std::int32_t>& c = inequality.coefficients;
  if (inequality.kind == Inequality::Kind::kCycle) {
    for (std::size_t k = 0; k < v.size(); ++k) term(v[k], v[(k + 1) % v.size()], c[k]);
    return static_cast<double>(v.size()) - 2.0;
  }
  double squares = 0;
  for (std::size_t k = 0; k < v.size(); ++k) {
    squares += c[k] * c[k];
    for (std::size_t l = 0; l < k; ++l) term(v[l], v[k], -c[k] * c[l]);
  }
  return (squares - 1.0) / 2.0;
}

std::optional<std::string> cycle_defect(const Inequality& cycle, const Graph& graph) {
  if (cycle.vertices.size() < 3) return "a cycle needs three vertices";
  const auto minus = std::ranges::count(cycle.coefficients, -1);
  if (minus + std::ranges::count(cycle.coefficients, 1) != std::ssize(cycle.coefficients)) {
    return "a sign is neither 1 nor -1";
  }
  if (minus % 2 == 0) return "an even number of signs are -1";
  bool in_graph = true;
  expand(cycle, [&](Vertex u, Vertex v, int) {
    in_graph = in_graph && std::ranges::binary_search(graph.neighbours(u), v);
  });
  if (!in_graph) return "it is not a cycle of the graph";
  return std::nullopt;
}

std::optional<std::string> hypermetric_defect(const Inequality& inequality) {
  if (inequality.vertices.size() > kMaxHypermetricSize) return "it has too many vertices";
  std::int32_t sum = 0;
  for (const std::int32_t b : inequality.coefficients) {
    if (b < -kMaxCoefficient || b > kMaxCoefficient) return "a coefficient is too large";
    sum += b;
  }
  if (sum % 2 == 0) return "its coefficients have an even sum";
  return std::nullopt;
}

}  // namespace

std::optional<std::string> defect(const Inequality& inequality, const Graph& graph) {
  const double multiplier = inequality.multiplier;
  if (multiplier < 0.0) return "its multiplier is negative";
  if (!is_usable_weight(multiplier)) return "its multiplier is out of range";
  if (inequality.coefficients.size() != inequality.vertices.size() || inequality.vertices.empty()) {
    return "it needs one coefficient for each vertex";
  }
  std::vector<Vertex> sorted = inequality.vertices;
  std::ranges::sort(sorted);
  if (sorted.back() >= graph.vertices()) return "a vertex is not in the graph";
  if (std::ranges::adjacent_find(sorted) != sorted.end()) return "it repeats a vertex";
  return inequality.kind == Inequality::Kind::kCycle ? cycle_defect(inequality, graph)
                                                     : hypermetric_defect(inequality);
}

Lagrangian::Lagrangian(const Graph& graph, std::span<const Inequality> inequalities)
    : original_(graph) {
  Sum constant;
  graph.for_each_edge([&](Vertex, Vertex, double weight) { constant.add(weight / 2); });
  if (!inequalities.empty()) {
    Buffer<Edge> terms;
    graph.for_each_edge([&](Vertex u, Vertex v, double w) { terms.push_back({u, v, w}); });
    // A weight that is off by ε moves the function by at most ε/2.
    Sum error;
    for (const Inequality& inequality : inequalities) {
      const double twice = 2 * inequality.multiplier;
      const double limit = expand(inequality, [&](Vertex u, Vertex v, int a) {
        terms.push_back({u, v, twice * a});
        error.add(std::abs(std::fma(twice, a, -terms.back().weight)));
      });
      constant.add(next_up(inequality.multiplier * limit));
    }
    TrackedAdder add;
    reweighted_ = merged_graph(graph.vertices(), std::move(terms), add);
    error.add(add.error());
    for (double& weight : reweighted_->mutable_weights()) {
      if (std::abs(weight) < kMinWeight) error.add(std::abs(std::exchange(weight, 0.0)));
    }
    constant.add(error.upper() / 2);
  }
  constant_ = constant.upper();
}

double Lagrangian::bound(std::span<const double> z) const {
  Sum sum;
  sum.add(4 * constant_);
  for (const double dual : z) sum.add(dual);
  const double quarter = sum.upper() / 4;
  return 4 * quarter < sum.upper() ? next_up(quarter) : quarter;
}

}  // namespace certicut
