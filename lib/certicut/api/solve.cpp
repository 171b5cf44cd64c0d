// `solve`, `bound` and `cut`: the order of the stages, and how they share the time.
#include <fmt/format.h>

#include "certicut/api/record.hpp"
#include "certicut/graph/reduction.hpp"
#include "certicut/heuristic/cut_search.hpp"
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
constexpr double kRoundingForecast = 1e-4;
constexpr std::size_t kRoundingSteps = 150;
// For a first cut, when the bound follows.
constexpr double kFirstForecast = 3e-3;
constexpr std::size_t kRounds = 10;
constexpr std::size_t kRoundsBeforeSearch = 3;
// The shares of the remaining time that the first descent and the bound of `solve` may take.
constexpr double kFirstDescentShare = 0.25;
constexpr double kBoundShare = 0.8;
// The share of a time limit that SpeeDP-MC gets if a search follows.
constexpr double kRoundingShare = 0.1;
// With less time than this for each entry of the graph, a stage would not get past its set-up.
constexpr double kSearchSecondsPerEntry = 6e-8;
constexpr double kRoundingSecondsPerEntry = 4e-7;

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

  void first_cut(double forecast, const Deadline& descent_end) {
    record_.enter("sdp");
    const Deadline& deadline = record_.deadline();
    solver_.descend(forecast, kRoundingSteps, descent_end);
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
  bool perturb() {
    const bool last = options_.last_stage == Stage::kRounding;
    const Deadline deadline = record_.deadline().share(last ? 1.0 : kRoundingShare / 2);
    if (!search_.has_time(deadline)) return true;
    record_.enter("round");
    search_.round(deadline);
    const bool use_all_time = last && deadline.limited() && !options_.rounds;
    for (std::size_t rounds = options_.rounds.value_or(last ? kRounds : kRoundsBeforeSearch);
         !record_.done();) {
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
bool with_stages(Record& record, const Work& work) {
  try {
    Stages stages(record);
    return work(stages);
  } catch (const Stopped&) {
    return true;
  }
}

/// The search on what the reductions leave. Returns whether the deadline cut it short.
bool search(Record& record) {
  const Deadline& deadline = record.deadline();
  if (record.done() || record.options().last_stage == Stage::kRounding) return false;
  if (deadline.remaining() < kSearchSecondsPerEntry * static_cast<double>(record.graph().size())) {
    return true;
  }
  record.enter("search");
  const Reduction reduction = record.options().reductions
                                  ? reduce(record.graph(), deadline.share(0.1))
                                  : unreduced(record.graph());
  const auto offer = [&](const Sides& sides) {
    record.offer(reduction.lift(sides));
    return !record.done();
  };
  const Sides start = reduction.restrict(record.sides());
  if (offer(start)) {
    search_cut(reduction.kernel, start,
               {record.options().last_stage, record.options().seed, deadline, offer},
               record.team());
  }
  return deadline.limited() && !record.done() && reduction.kernel.edges() > 0;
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
  const bool cut_short = with_stages(record, [&](Stages& stages) {
    stages.first_cut(kFirstForecast, record.deadline().share(kFirstDescentShare));
    if (record.done()) return false;
    bool stopped = stages.certify(prover, record.deadline().share(kBoundShare));
    stages.try_to_close(prover);
    const std::optional<double> before = record.objective();
    if (!record.done()) stopped = stages.perturb() || stopped;
    stopped = search(record) || stopped;
    if (record.objective() > before && !stopped) stages.try_to_close(prover);
    stages.describe();
    return stopped;
  });
  return std::move(record).conclude(cut_short);
}

Result bound(const Graph& graph, const Options& options) {
  Record record(graph, options);
  Prover& prover = record.start_proving();
  prover.plan(record.deadline());
  const bool cut_short = with_stages(record, [&](Stages& stages) {
    const bool stopped = stages.certify(prover, record.deadline());
    stages.describe();
    return stopped;
  });
  return std::move(record).conclude(cut_short);
}

Result cut(const Graph& graph, const Options& options) {
  Record record(graph, options);
  find_some_cut(record);
  const bool searching = options.last_stage > Stage::kKernighanLin;
  const double needed =
      searching ? kRoundingSecondsPerEntry / kRoundingShare * static_cast<double>(graph.size())
                : 0.0;
  bool cut_short = false;
  if (!record.done() && record.deadline().remaining() >= needed) {
    cut_short = with_stages(record, [&](Stages& stages) {
      stages.first_cut(kRoundingForecast, record.deadline().share(searching ? kRoundingShare / 2
                                                                            : kFirstDescentShare));
      return !record.done() && stages.perturb();
    });
  }
  cut_short = search(record) || cut_short;
  return std::move(record).conclude(cut_short);
}

}  // namespace certicut
