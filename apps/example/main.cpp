// A tour of the library. It ends with status 0 only if every answer is the known one.
#include <certicut/certicut.hpp>
#include <future>
#include <iostream>

namespace {

/// A ring of odd length, whose best cut misses one edge.
certicut::Graph ring(certicut::Vertex length) {
  std::vector<certicut::Edge> edges;
  for (certicut::Vertex v = 0; v < length; ++v) edges.push_back({v, (v + 1) % length, 1.0});
  return {length, edges};
}

/// Maximise 3a + 2b + 2c + 4bc subject to 2a + b + 2c ≤ 3.
certicut::Model knapsack() {
  certicut::Model model;
  model.kind = certicut::Model::Kind::kQuadratic;
  model.direction = certicut::Sense::kMaximise;
  model.graph = certicut::Graph(3, {{1, 2, 4.0}});
  model.linear = {3, 2, 2};
  model.constraints.push_back({.terms = {{0, 2}, {1, 1}, {2, 2}}, .upper = 3, .name = "weight"});
  return model;
}

bool tour() {
  // This proof runs beside everything below.
  auto proof = std::async(std::launch::async, [] { return certicut::exact(knapsack()); });

  const certicut::Graph graph = ring(101);
  certicut::Options options;
  options.vectors = true;
  const certicut::Result solved = certicut::solve(graph, options);
  const certicut::Verification check =
      certicut::verify(graph, certicut::Solution{solved.sides, {}}, solved.certificate);
  std::cout << "certicut " << certicut::version() << ": cut " << solved.objective.value() << ", "
            << to_string(check.result.status) << ", vectors of rank " << solved.vectors.value().rank
            << '\n';

  // A long search from that cut, cancelled by its own progress callback.
  certicut::StopToken token;
  options.start = solved.sides;
  options.time_limit = 3600;
  options.stop = &token;
  options.on_progress = [&](const certicut::Progress& progress) {
    if (progress.objective) token.request();
  };
  const certicut::Result stopped = certicut::cut(graph, options);
  std::cout << "warm start: " << stopped.objective.value() << ", " << to_string(stopped.status)
            << '\n';

  const certicut::Result best = proof.get();
  std::cout << "knapsack: " << best.objective.value() << ", " << to_string(best.status) << '\n';
  return check.result.status == certicut::Status::kOptimal && stopped.objective == 100 &&
         stopped.status == certicut::Status::kInterrupted && best.objective == 8;
}

}  // namespace

int main() {
  try {
    return tour() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
