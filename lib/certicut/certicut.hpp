// The library's entry points: a problem and options in, a result out; see docs/library.md. Values
// are in the problem's own sense and units. Calls may run at the same time. Nothing here prints or
// exits. A caller's mistake throws `InputError`, and a lack of memory before
// there is any result `ResourceError` or `std::bad_alloc`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certicut/certificate/certificate_file.hpp"
#include "certicut/distributed/cluster.hpp"
#include "certicut/io/problem.hpp"
#include "certicut/io/solution_file.hpp"
#include "certicut/support/choices.hpp"
#include "certicut/support/error.hpp"
#include "certicut/support/progress.hpp"
#include "certicut/support/stop_token.hpp"

namespace certicut {

struct Options {
  /// Seconds from the call. `solve` and `cut` search until they are used up.
  std::optional<double> time_limit;
  /// 0: all usable cores. With the same seed and threads and no time limit, the result is the same,
  /// and for `exact` its value.
  int threads = 0;
  std::uint64_t seed = 1;
  /// A solution to begin from. The result is never worse.
  std::optional<Sides> start;
  /// Stop once |bound − objective| / |objective| is at most this.
  std::optional<double> gap;
  /// `solve` and `cut` stop once the solution is this good.
  std::optional<double> target;
  /// The search for a cut ends with this stage.
  Stage last_stage = Stage::kClusters;
  Relaxation relaxation = Relaxation::kAuto;
  /// Stop the basic SDP when (certified bound − feasible SDP value) / bound is at most this.
  /// Default: 1e-4, and 1e-3 once n + 2m passes two million.
  std::optional<double> tolerance;
  Method method = Method::kAuto;
  /// For the eigenvalue test of `Method::kSpeedp`.
  Eigensolver eigensolver = Eigensolver::kSpectra;
  /// A fixed rank, from 1 to 256. Default: it grows as needed.
  std::optional<std::size_t> rank;
  Proof proof = Proof::kAuto;
  /// Perturbed rounds of SpeeDP-MC; 0 leaves plain rounding with 1-opt.
  std::optional<std::size_t> rounds;
  /// `solve` and `bound`: fill in `Result::vectors`.
  bool vectors = false;

  // For `exact`.
  Bounder bounder = Bounder::kAuto;
  Branching branching = Branching::kPairs;
  /// Without heuristics, the only cuts are those at the tree's leaves.
  bool heuristics = true;
  /// Off: the graph is searched as it is, by `solve` and `cut` too, and no model is enumerated.
  bool reductions = true;
  /// A path: the search resumes from it if it exists, and is saved there every interval of seconds.
  std::string checkpoint;
  double checkpoint_interval = 30;
  /// Bytes of open nodes in one process, beyond which it searches depth first. Default: a quarter
  /// of the free memory, and at most 2 GB.
  std::optional<double> tree_memory;
  /// The other ranks, with `threads` each and 1 by default. May be null.
  Cluster* cluster = nullptr;

  ProgressCallback on_progress;
  /// May be null. It must outlive the call.
  const StopToken* stop = nullptr;
};

enum class Status {
  kOptimal,        ///< A deterministic proof shows that no solution is better; see `SearchInfo`.
  kFinished,       ///< The work that the options ask for is done. A warning tells what fell short.
  kGapReached,     ///< The gap is at most `Options::gap`.
  kTimeLimit,      ///< The time ran out. The solution and the bound are valid.
  kInterrupted,    ///< A stop was requested. The solution and the bound are valid.
  kTargetReached,  ///< The solution is at least as good as `Options::target`.
  kInfeasible,     ///< A deterministic proof shows that no solution exists. There is no bound.
  kOutOfMemory,  ///< The memory ran out, as a warning tells. The solution and the bound are valid.
};

/// The state of the low-rank solver. None of it is a bound.
struct RelaxationInfo {
  /// The value of a feasible point: the SDP optimum lies between this and a basic bound.
  double value = 0;
  std::size_t rank = 0;
  std::size_t iterations = 0;
};

struct SearchInfo {
  /// Nodes bounded, those before a checkpoint too.
  std::size_t nodes = 0;
  /// `kOptimal` means that no solution is better by more than this. It is 0 for integer weights
  /// while the sum of their magnitudes is below 2^53.
  double tolerance = 0;
  Traffic traffic;
};

/// V of the basic relaxation X = VVᵀ: a unit row for each vertex. The graph of a model has further
/// rows after those of its variables, for its bits of slack and then its root.
struct Vectors {
  std::size_t rows = 0;
  std::size_t rank = 0;
  /// Row by row.
  std::vector<float> values;
};

struct Improvement {
  double seconds = 0;
  double objective = 0;
};

struct Result {
  Status status = Status::kFinished;
  /// The value of `sides`, recomputed from the input. Nothing from `bound`, or if no solution was
  /// found.
  std::optional<double> objective;
  Sides sides;
  /// Each better solution, with the time since the call.
  std::vector<Improvement> history;
  /// No solution is better. It equals `objective` when optimal. Nothing from `cut`.
  std::optional<double> bound;
  /// A bound without one comes from a tree, and is deterministic.
  std::optional<Certificate> certificate;
  std::optional<RelaxationInfo> relaxation;
  /// Nothing if the run ended before it had any.
  std::optional<Vectors> vectors;
  std::optional<SearchInfo> search;
  std::vector<std::string> warnings;
  double seconds = 0;
};

/// A good solution, and a certified bound.
Result solve(const Graph& graph, const Options& options = {});
Result solve(const Model& model, const Options& options = {});
/// Only the certified bound.
Result bound(const Graph& graph, const Options& options = {});
Result bound(const Model& model, const Options& options = {});
/// Only the solution.
Result cut(const Graph& graph, const Options& options = {});
Result cut(const Model& model, const Options& options = {});

/// Branch and bound, until the optimum is proven. A graph that is far too large gets `solve` and a
/// warning. Which of several optimal cuts is found, and in how many nodes, may depend on timing.
Result exact(const Graph& graph, const Options& options = {});
Result exact(const Model& model, const Options& options = {});

struct Verification {
  /// Why the solution or the certificate is rejected. If there is one, nothing else is set.
  std::optional<std::string> fault;
  /// What the two establish, with the status `kOptimal`, `kInfeasible` or `kFinished`.
  Result result;
};

/// Checks either or both against the graph, with no solver. Of the options, only the threads, the
/// time limit and the stop token count.
Verification verify(const Graph& graph, std::optional<Solution> solution,
                    std::optional<Certificate> certificate, const Options& options = {});
Verification verify(const Model& model, std::optional<Solution> solution,
                    std::optional<Certificate> certificate, const Options& options = {});

/// Writes the vectors as a NumPy array of float32, whole or not at all.
void write_vectors(const std::string& path, const Vectors& vectors);

/// As major.minor.patch.
std::string_view version();

/// |bound − objective| / |objective|; 0 when they are equal, and nothing when it is undefined.
std::optional<double> relative_gap(std::optional<double> objective, std::optional<double> bound);

/// The word for `status` in the JSON result.
std::string_view to_string(Status status);

/// Throws `InputError`, naming the field, its value and the rule, for an option out of range.
void validate(const Options& options);

}  // namespace certicut
