#include <Eigen/Eigenvalues>

#include "testing/graphs.hpp"

namespace certicut::test {

std::vector<double> slack_spectrum(const Graph& graph, std::span<const double> z) {
  const auto n = static_cast<Eigen::Index>(graph.vertices());
  std::vector<double> d = shifted(graph, std::vector<double>(n), 1.0);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(n, n);
  for (Eigen::Index v = 0; v < n; ++v) {
    if (d[v] == 0.0) d[v] = 1.0;
    matrix(v, v) = z[v] / d[v];
  }
  graph.for_each_edge([&](Vertex u, Vertex v, double weight) {
    matrix(u, v) = matrix(v, u) = weight / std::sqrt(d[u] * d[v]);
  });
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix, Eigen::EigenvaluesOnly);
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

}  // namespace certicut::test
