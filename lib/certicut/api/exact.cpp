// `exact`: presolve, then supervise the search: its time, its log and its checkpoints.
#include <fmt/format.h>

#include "certicut/api/checks.hpp"
#include "certicut/distributed/coordinator.hpp"
#include "certicut/exact/checkpoint.hpp"
#include "certicut/io/output_file.hpp"
#include "certicut/support/memory.hpp"

namespace certicut {
namespace {

// No known method proves a general graph of this size; and from the second, `solve` gets further.
constexpr std::size_t kUnlikelyVertices = 300;
constexpr std::size_t kHopelessVertices = 1000;
// The open nodes may take this share of the free memory, and at most this much.
constexpr double kTreeMemoryShare = 0.25;
constexpr double kMostTreeBytes = 2e9;

// A finished search is called optimal only if its tolerance is at most this share of the cut.
constexpr double kLargestTolerance = 1e-9;

using View = Coordinator::View;

class Supervisor {
 public:
  Supervisor(const Graph& graph, const Options& options)
      : graph_(graph), options_(options), start_(now()), deadline_(deadline_of(options)) {}

  Result run() {
    Checkpoint state = starting_point();
    const Forest& forest = state.forest;
    const SearchSettings settings = settings_for(forest);
    if (options_.start) forest.offer(*options_.start, state.frontier);
    const std::size_t largest = forest.largest_component();
    if ((largest > kHopelessVertices && options_.bounder == Bounder::kAuto && !resumed_) ||
        !fits_in_memory(settings.threads * bounder_bytes(options_.bounder, largest))) {
      return give_up(forest, state.frontier);
    }
    if (largest > kUnlikelyVertices) {
      warn(
          fmt::format("a component has {} vertices after reductions, so a proof may be out of "
                      "reach; a time limit or an interrupt gives the gap so far",
                      largest));
    }
    record(forest, state.frontier);
    Coordinator coordinator(forest, std::move(state.frontier), settings,
                            options_.cluster != nullptr ? &options_.cluster->transport() : nullptr);
    supervise(forest, coordinator);
    const Frontier frontier =
        coordinator.finish(options_.checkpoint.empty() ? View::kSummary : View::kWhole);
    save(forest, frontier);
    record(forest, frontier);
    result_.search = {frontier.nodes, forest.pruning().tolerance, coordinator.traffic()};
    conclude(forest.solved(frontier), coordinator.stop_requested());
    return std::move(result_);
  }

 private:
  Checkpoint starting_point() {
    if (!options_.checkpoint.empty()) {
      std::optional<Checkpoint> stored = read_checkpoint(options_.checkpoint, graph_);
      OutputFile::check_writable(options_.checkpoint);
      if (stored) {
        resumed_ = true;
        notify(fmt::format("resuming from {}: {} nodes done, {} open", options_.checkpoint,
                           stored->frontier.nodes, stored->frontier.open.size()));
        return std::move(*stored);
      }
    }
    Forest forest(graph_,
                  options_.reductions ? reduce(graph_, deadline_.share(0.5)) : unreduced(graph_));
    // A triangle halves weights, which can cost sums near 2^53 their exactness.
    if (forest.pruning().tolerance > 0.0 && cut_step(graph_) > 0.0)
      forest = Forest(graph_, unreduced(graph_));
    Frontier frontier = forest.roots();
    return {std::move(forest), std::move(frontier)};
  }

  SearchSettings settings_for(const Forest& forest) const {
    // A launcher gives each rank a core, unless the user knows better.
    const int threads =
        options_.cluster != nullptr ? std::max(options_.threads, 1) : options_.threads;
    const double sharers =
        options_.cluster != nullptr ? std::min(options_.cluster->transport().ranks(), 64) : 1;
    const double memory = options_.tree_memory.value_or(
        std::min(kMostTreeBytes, kTreeMemoryShare * available_memory() / sharers));
    return {.pruning = forest.pruning(),
            .seed = options_.seed,
            .memory = static_cast<std::uint64_t>(std::min(memory, 1e18)),
            .bounder = options_.bounder,
            .branching = options_.branching,
            .threads = static_cast<std::uint32_t>(Team(threads).size()),
            .heuristics = options_.heuristics ? 1U : 0U};
  }

  Result give_up(const Forest& forest, const Frontier& frontier) {
    warn(
        fmt::format("a component has {} vertices after reductions, too many for a proof by "
                    "branching here; this is the cut, bound and gap of `solve`",
                    forest.largest_component()));
    Options options = options_;
    if (resumed_) options.start = forest.solution(frontier);
    if (options.time_limit) options.time_limit = deadline_.remaining();
    Result result = solve(graph_, options);
    result.warnings.insert(result.warnings.begin(), result_.warnings.begin(),
                           result_.warnings.end());
    result.search = SearchInfo{};
    result.seconds = now() - start_;
    return result;
  }

  void supervise(const Forest& forest, Coordinator& coordinator) {
    double next_save = now() + options_.checkpoint_interval;
    while (!gap_reached()) {
      // Looks get rarer with time, and never take more than a small share of it.
      const double pause = std::clamp((now() - start_) / 4, 0.1, 2.0);
      const double until_save = options_.checkpoint.empty() ? kInfinity : next_save - now();
      coordinator.run(
          Deadline(now() + std::min({pause, until_save, deadline_.remaining()}), options_.stop));
      if (coordinator.over() || coordinator.stop_requested() || deadline_.expired()) return;
      const bool saving = !options_.checkpoint.empty() && now() >= next_save;
      const Frontier frontier = coordinator.look(saving ? View::kWhole : View::kSummary);
      if (saving) {
        save(forest, frontier);
        next_save = now() + options_.checkpoint_interval;
      }
      record(forest, frontier);
    }
  }

  /// A save that fails keeps the one before it, and is no reason to lose the search.
  void save(const Forest& forest, const Frontier& frontier) {
    if (options_.checkpoint.empty()) return;
    try {
      write_checkpoint(options_.checkpoint, graph_, forest, frontier);
    } catch (const std::runtime_error& error) {
      const std::string warning = fmt::format("a checkpoint was not saved: {}", error.what());
      if (result_.warnings.empty() || result_.warnings.back() != warning) warn(warning);
    }
  }

  void record(const Forest& forest, const Frontier& frontier) {
    const auto offer = [&](Sides sides) {
      const double value = cut_value(graph_, sides);
      if (result_.objective && value <= *result_.objective) return;
      result_.objective = value;
      result_.history.push_back({now() - start_, value});
      result_.sides = std::move(sides);
    };
    if (options_.start && !result_.objective) offer(*options_.start);
    offer(forest.solution(frontier));
    bound_ = std::min(bound_, forest.bound(frontier));
    result_.bound = bound_;
    nodes_ = frontier.nodes;
    notify({});
  }

  bool gap_reached() const {
    const std::optional<double> gap = relative_gap(result_.objective, result_.bound);
    return gap && options_.gap && *gap <= *options_.gap;
  }

  void conclude(bool solved, bool stop_requested) {
    result_.status =
        stop_requested || deadline_.interrupted() ? Status::kInterrupted : Status::kTimeLimit;
    if (gap_reached()) result_.status = Status::kGapReached;
    if (solved) {
      const double tolerance =
          satisfies_every_edge(graph_, result_.sides) ? 0.0 : result_.search->tolerance;
      const bool optimal = tolerance <= kLargestTolerance * std::abs(*result_.objective);
      result_.search->tolerance = tolerance;
      result_.status = optimal ? Status::kOptimal : Status::kFinished;
      if (optimal) result_.bound = result_.objective;
      if (tolerance > 0.0) {
        result_.warnings.push_back(
            fmt::format("sums of these weights are not exact: no cut is better by more than {:.2g}",
                        1.1 * tolerance));
      }
    }
    result_.seconds = now() - start_;
  }

  void notify(std::string_view notice) const {
    if (!options_.on_progress) return;
    options_.on_progress(
        {now() - start_, "tree", nodes_, result_.objective, result_.bound, notice});
  }

  void warn(std::string warning) {
    notify(warning);
    result_.warnings.push_back(std::move(warning));
  }

  const Graph& graph_;
  const Options& options_;
  double start_;
  Deadline deadline_;
  Result result_;
  double bound_ = kInfinity;
  std::size_t nodes_ = 0;
  bool resumed_ = false;
};

}  // namespace

Result exact(const Graph& graph, const Options& options) {
  check_arguments(graph, options);
  return Supervisor(graph, options).run();
}

}  // namespace certicut
