// `solve`, `bound` and `cut`: the order of the stages, and how they share the time.
#include <fmt/format.h>

#include "certicut/api/record.hpp"
#include "certicut/heuristic/one_opt.hpp"
#include "certicut/heuristic/speedp_mc.hpp"
#include "certicut/lowrank/basic_bound.hpp"

namespace certicut {
namespace {

constexpr std::size_t kLargeGraph = 2'000'000;
constexpr double kTolerance = 1e-4;
constexpr double kToleranceOnLargeGraphs = 1e-3;
// Where the optimum is tiny beside the weights, a default tolerance refers to this share of them.
constexpr double kLeastValueShare = 0.05;

// Rounding gains little from a factor that is better than this, or than these steps make it.
constexpr double kRoundingForecast = 3e-3;
constexpr std::size_t kRoundingSteps = 100;
constexpr std::size_t kRounds = 10;
// The shares of the remaining time that the first descent and the bound of `solve` may take.
constexpr double kFirstDescentShare = 0.25;
constexpr double kBoundShare = 0.9;

/// The stages that work on the low-rank factor.
class Stages {
 public:
  explicit Stages(Record& record)
      : record_(record),
        options_(record.options()),
        solver_(record.graph(),
                {options_.method, options_.rank, options_.seed, [&] { record.count_iteration(); }},
                record.team().until(record.deadline())),
        search_(solver_, options_.seed, [&](Sides sides) {
          record.offer(std::move(sides));
          return !record.done();
        }) {}

  void first_cut() {
    record_.enter("sdp");
    const Deadline& deadline = record_.deadline();
    solver_.descend(kRoundingForecast, kRoundingSteps, deadline.share(kFirstDescentShare));
    if (!search_.has_time(deadline)) return;
    search_.round(deadline);
    if (options_.start) search_.start_from(record_.sides(), deadline);
  }

  /// Returns whether the deadline cut it short.
  bool certify(Prover& prover, const Deadline& deadline) {
    const double tolerance = options_.tolerance.value_or(
        record_.graph().size() > kLargeGraph ? kToleranceOnLargeGraphs : kTolerance);
    const BoundGoal goal{.tolerance = tolerance,
                         .sufficient = record_.gap_level(),
                         .finest_shift = options_.tolerance ? 0.0 : kLeastValueShare * tolerance};
    const BoundEnd end = run_bound(prover, goal, deadline);
    if (end == BoundEnd::kStalled) {
      const double bound = prover.best().bound;
      record_.warn(fmt::format(
          "the bound is valid, but its accuracy is {:.1e} and not the tolerance {:.1e}: rank {} "
          "and single precision allow no more",
          (bound - relaxed_value_) / bound, tolerance, solver_.factor().rank()));
    }
    return end == BoundEnd::kStopped;
  }

  /// Returns whether the deadline cut it short.
  bool improve_cut() {
    const Deadline& deadline = record_.deadline();
    if (!search_.has_time(deadline)) return true;
    record_.enter("cut");
    search_.round(deadline);
    const bool use_all_time = deadline.limited() && !options_.rounds;
    for (std::size_t rounds = options_.rounds.value_or(kRounds); !record_.done();) {
      const std::size_t before = solver_.iterations();
      search_.perturb(rounds, deadline);
      if (!use_all_time) return deadline.expired();
      if (solver_.iterations() == before) return !record_.done();
    }
    return false;
  }

  /// Where the relaxation is tight, a bound a little finer than the tolerance proves the optimum.
  void try_to_close(Prover& prover) {
    const double level = record_.optimality_level();
    if (record_.done() || !prover.plans_cholesky() || relaxed_value_ >= level) return;
    const double finest = 0.25 * (level - relaxed_value_) / level;
    run_bound(prover, {.tolerance = finest, .sufficient = level}, record_.deadline().share(0.5));
  }

  void describe() {
    record_.describe({relaxed_value_, solver_.factor().rank(), solver_.iterations()});
  }

 private:
  BoundEnd run_bound(Prover& prover, const BoundGoal& goal, const Deadline& deadline) {
    record_.enter("bound");
    BasicBound basic(
        record_.graph(), solver_, prover,
        options_.method == Method::kSpeedp ? std::optional(options_.eigensolver) : std::nullopt);
    const BoundEnd end = basic.run(goal, deadline);
    relaxed_value_ = std::max(relaxed_value_, basic.relaxed_value());
    prover.rest();
    record_.report();
    return end;
  }

  Record& record_;
  const Options& options_;
  LowRankSolver solver_;
  SpeedpMc search_;
  double relaxed_value_ = 0;
};

/// Runs `work`, which returns whether the deadline cut it short, unless the set-up takes all the
/// time.
template <class Work>
Result with_stages(Record& record, const Work& work) {
  bool cut_short = true;
  try {
    Stages stages(record);
    cut_short = work(stages);
  } catch (const Stopped&) {
  }
  return std::move(record).conclude(cut_short);
}

void find_some_cut(Record& record) {
  if (record.options().start) record.offer(*record.options().start);
  Sides sides = greedy_cut(record.graph());
  improve_by_single_moves(record.graph(), sides, record.deadline().share(kFirstDescentShare));
  record.offer(std::move(sides));
  if (*record.objective() < 0.0) record.offer(Sides(record.graph().vertices(), 0));
}

}  // namespace

Result solve(const Graph& graph, const Options& options) {
  Record record(graph, options);
  Prover& prover = record.start_proving();
  find_some_cut(record);
  if (record.done()) return std::move(record).conclude(false);
  prover.plan(record.deadline());
  return with_stages(record, [&](Stages& stages) {
    stages.first_cut();
    if (record.done()) return false;
    bool cut_short = stages.certify(prover, record.deadline().share(kBoundShare));
    stages.try_to_close(prover);
    const std::optional<double> before = record.objective();
    if (!record.done()) cut_short = stages.improve_cut() || cut_short;
    if (record.objective() > before && !cut_short) stages.try_to_close(prover);
    stages.describe();
    return cut_short;
  });
}

Result bound(const Graph& graph, const Options& options) {
  Record record(graph, options);
  Prover& prover = record.start_proving();
  prover.plan(record.deadline());
  return with_stages(record, [&](Stages& stages) {
    const bool cut_short = stages.certify(prover, record.deadline());
    stages.describe();
    return cut_short;
  });
}

Result cut(const Graph& graph, const Options& options) {
  Record record(graph, options);
  find_some_cut(record);
  if (record.done()) return std::move(record).conclude(false);
  return with_stages(record, [&](Stages& stages) {
    stages.first_cut();
    return !record.done() && stages.improve_cut();
  });
}

}  // namespace certicut
