#include "certicut/lowrank/objective.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "certicut/support/rounding.hpp"

namespace certicut {
namespace {

/// A ratio in single precision. Tiny ones change nothing, and would slow the kernels as subnormals.
float ratio(double part, double whole) {
  constexpr double kNegligible = 1e-15;
  return std::abs(part) > kNegligible * whole ? static_cast<float>(part / whole) : 0.0F;
}

using RowSum = Summable<double, kMaxRank>;

}  // namespace

Objective::Objective(const Graph& input, const Team& team)
    : team_(team.for_work(input.size())),
      schedule_(make_schedule(input, kBatchRows, team_)),
      graph_(input.permuted(schedule_.order, team_)),
      values_(graph_.weights().size()),
      mass_(rows()),
      centre_(kMaxRank) {
  const Buffer<double> strength = strengths(graph_, team_);
  total_strength_ = std::accumulate(strength.begin(), strength.end(), 0.0);
  team_.for_each(graph_.offsets(), [&](Range part) {
    for (std::size_t i = part.begin; i < part.end; ++i) {
      mass_[i] = ratio(strength[i], total_strength_);
      for (std::size_t e = graph_.offsets()[i]; e < graph_.offsets()[i + 1]; ++e) {
        values_[e] = ratio(graph_.weights()[e], strength[i]);
      }
    }
  });
  total_weight_ = team_.sum(graph_.weights().size(), [&](Range part) {
    Sum twice;
    for (const double weight : graph_.weights().subspan(part.begin, part.size())) twice.add(weight);
    return twice.nearest() / 2;
  });
  team_ = team_.until({});
}

void Objective::pull_toward(const Sides& sides, double beta) {
  pull_.resize(beta > 0.0 ? rows() : 0);
  signed_mass_.resize(pull_.size());
  for (std::size_t i = 0; i < pull_.size(); ++i) {
    const float x = sides[i] != 0 ? 1.0F : -1.0F;
    pull_[i] = -static_cast<float>(beta) * x;
    signed_mass_[i] = mass_[i] * x;
  }
}

FieldView Objective::field(const float* v, std::size_t stride) {
  FieldView view{
      .matrix = {graph_.offsets().data(), graph_.neighbours().data(), values_.data(), rows()},
      .mass = mass_.data(),
      .pull = nullptr,
      .centre = nullptr,
      .stride = stride};
  if (pull_.empty()) return view;
  const RowSum centre = team_.sum(rows(), [&](Range part) {
    RowSum sum{};
    kernels().combine_rows(v, stride, signed_mass_.data(), part, sum.data());
    return sum;
  });
  for (std::size_t c = 0; c < stride; ++c) centre_[c] = static_cast<float>(centre[c]);
  view.pull = pull_.data();
  view.centre = centre_.data();
  return view;
}

Objective::Duals Objective::duals(const Factor& factor) const {
  Buffer<double> scale(rows());
  team_.for_each(rows(), [&](Range part) {
    kernels().inverse_lengths(factor.data(), factor.stride(), part, scale.data());
  });
  const SparseView<double> matrix{graph_.offsets().data(), graph_.neighbours().data(),
                                  graph_.weights().data(), rows()};
  std::vector<double> z(rows());
  team_.for_each(graph_.offsets(), [&](Range part) {
    kernels().multipliers(matrix, factor.data(), factor.stride(), scale.data(), part, z.data());
  });
  Sum value;
  value.add(2 * total_weight_);
  for (const double dual : z) value.add(dual);
  return {to_vertices(z), value.nearest() / 4};
}

}  // namespace certicut
