// The commands on a plain graph, whose arguments are checked already. Gaps are those of the cut
// plus `offset`; everything else speaks of the cut.
#pragma once

#include "certicut/certicut.hpp"

namespace certicut {

Result solve_max_cut(const Graph& graph, const Options& options, double offset);
Result bound_max_cut(const Graph& graph, const Options& options, double offset);
Result find_max_cut(const Graph& graph, const Options& options, double offset);
Result prove_max_cut(const Graph& graph, const Options& options, double offset);

}  // namespace certicut
