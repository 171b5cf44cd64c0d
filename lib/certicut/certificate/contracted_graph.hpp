#pragma once

#include "certicut/graph/contraction.hpp"

namespace certicut {

/// A node of the exact search as a sparse graph on its groups. A cut of it, plus `constant`, is
/// nowhere below the value of the cut that it stands for.
struct ContractedGraph {
  Graph graph;
  double constant = 0;
};

ContractedGraph contract(const Graph& graph, const Contraction& contraction);

}  // namespace certicut
