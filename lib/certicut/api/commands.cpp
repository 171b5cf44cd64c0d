#include "certicut/api/checks.hpp"
#include "certicut/api/max_cut.hpp"

namespace certicut {

Result solve(const Graph& graph, const Options& options) {
  check_arguments(graph, options);
  return solve_max_cut(graph, options, 0);
}

Result bound(const Graph& graph, const Options& options) {
  check_arguments(graph, options);
  return bound_max_cut(graph, options, 0);
}

Result cut(const Graph& graph, const Options& options) {
  check_arguments(graph, options);
  return find_max_cut(graph, options, 0);
}

Result exact(const Graph& graph, const Options& options) {
  check_arguments(graph, options);
  return prove_max_cut(graph, options, 0);
}

}  // namespace certicut
