#pragma once

#include "certicut/bounder/node_bounder.hpp"
#include "certicut/certificate/dense_bound.hpp"

namespace certicut {

/// For a node that inherits nothing: solves its basic relaxation into `factor`, which has its shape
/// already, and offers the cuts of SpeeDP-MC, and at a root those of the full search.
void solve_basic_relaxation(const DenseLagrangian& node, const NodeTask& task, Matrix& factor);

}  // namespace certicut
