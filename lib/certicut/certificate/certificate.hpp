// What a certificate is. docs/certificates.md has the proofs and the file format.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "certicut/graph/graph.hpp"
#include "certicut/inequalities/inequality.hpp"

namespace certicut {

/// All the probabilistic tests of one run together pass a false claim with at most this chance.
inline constexpr double kFailureProbability = 1e-12;
/// Duals and multipliers are at most this in magnitude, so that no test overflows.
inline constexpr double kMaxDual = 1e120;

/// How A + Diag(z) is shown to be positive semidefinite.
enum class PsdTest { kDominance, kCholesky, kLanczos };

/// Tells graphs apart. It guards against a mix-up; the proof does not rest on it.
struct GraphIdentity {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::uint64_t fingerprint = 0;

  bool operator==(const GraphIdentity&) const = default;
};

/// What the certificate of a model's Max-Cut form says about the model.
struct ModelClaim {
  std::uint64_t fingerprint = 0;
  /// The penalty with which the constraints went into the graph.
  double penalty = 0;
  /// No solution is better, in the model's own sense and units. Nothing: there is no solution, and
  /// the graph holds only the penalty.
  std::optional<double> bound;

  bool operator==(const ModelClaim&) const = default;
};

/// The claim that no cut exceeds `bound`, with what is needed to check it.
struct Certificate {
  GraphIdentity graph;
  double bound = 0;
  PsdTest test = PsdTest::kDominance;
  /// z, one for each vertex.
  std::vector<double> duals;
  InequalityList inequalities;
  /// Nothing for Max-Cut. Otherwise the fields above speak of the model's graph.
  std::optional<ModelClaim> model = {};

  bool deterministic() const { return test != PsdTest::kLanczos; }
};

std::string_view to_string(PsdTest test);

GraphIdentity identify(const Graph& graph, std::span<const double> balance = {});

/// Whether a valid certificate shows that no cut is better than this one, of value `value`.
/// `step` is the graph's `cut_step`. It trusts its arguments: `verify` is the check.
bool proves_optimal(const Certificate& certificate, const Graph& graph, double step,
                    std::span<const std::uint8_t> sides, double value);

}  // namespace certicut
