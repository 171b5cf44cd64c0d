// What a node leaves to its children: its factor, and its active inequalities with their
// multipliers.
#pragma once

#include <string>
#include <string_view>

#include "certicut/graph/contraction.hpp"
#include "certicut/lowrank/dense_relaxation.hpp"

namespace certicut {

/// `unit` is the weight that the relaxation counts as 1.
std::string bequeath(const DenseRelaxation& relaxation, const Contraction& contraction, double unit,
                     std::span<const double> balance_multipliers);

/// The multipliers of the balance, by vertex; empty if the bytes hold none.
std::vector<double> inherited_balance(std::string_view bytes);

/// Carries the parent's state over to a contraction with further merges. The relaxation's factor
/// has its shape already. False if the bytes are not such a state.
bool inherit(std::string_view bytes, const Contraction& contraction, double unit,
             DenseRelaxation& relaxation);

}  // namespace certicut
