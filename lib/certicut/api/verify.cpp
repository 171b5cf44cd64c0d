#include "certicut/certificate/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "certicut/api/checks.hpp"

namespace certicut {

Verification verify(const Graph& graph, std::optional<Solution> solution,
                    std::optional<Certificate> certificate, const Options& options) {
  const double start = now();
  check_arguments(graph, options);
  if (!solution && !certificate) throw InputError("verify needs a solution or a certificate");
  Result result;
  if (solution) {
    check_sides(graph, solution->sides, "the solution");
    const double value = cut_value(graph, solution->sides);
    // Another order of summation may differ in the last place, unless the sums are exact.
    const double slack = cut_step(graph) > 0.0 ? 0.0 : 1e-15 * std::abs(value);
    if (solution->claimed && !(std::abs(*solution->claimed - value) <= slack)) {
      return {fmt::format("the solution claims the objective {}, but its cut has the value {}",
                          *solution->claimed, value),
              {}};
    }
    result.objective = value;
    result.sides = std::move(solution->sides);
  }
  if (certificate) {
    if (auto fault = find_fault(*certificate, graph, Team(options.threads), deadline_of(options))) {
      return {std::move(fault), {}};
    }
    result.bound = certificate->bound;
    if (solution &&
        proves_optimal(*certificate, graph, cut_step(graph), result.sides, *result.objective)) {
      result.status = Status::kOptimal;
      result.bound = result.objective;
    }
    result.certificate = std::move(certificate);
  }
  result.seconds = now() - start;
  return {std::nullopt, std::move(result)};
}

}  // namespace certicut
