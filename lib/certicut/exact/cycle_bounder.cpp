#include "certicut/exact/cycle_bounder.hpp"

#include <cmath>

#include "certicut/certificate/contracted_graph.hpp"
#include "certicut/cycles/cycle_bound.hpp"
#include "certicut/heuristic/cut_search.hpp"
#include "certicut/heuristic/one_opt.hpp"
#include "certicut/lowrank/basic_bound.hpp"
#include "certicut/support/bytes.hpp"

namespace certicut {
namespace {

// Checkpoints hold inheritances. Another layout needs another tag; the old ones then start cold.
constexpr std::uint32_t kCyclesTag = 0x31435943;
// A node is branched on once an epoch closes less than this share of its gap.
constexpr double kStallWhenCold = 0.05;
constexpr double kStallWhenWarm = 0.25;
constexpr std::size_t kMostCycleRounds = 2000;
// Children use the factor if it has closed this share of the gap that the box left.
constexpr double kFactorPays = 0.15;
constexpr double kBasicTolerance = 1e-3;

/// Names a node's rows by vertices of the whole graph, which stay valid in its children.
class Heritage {
 public:
  Heritage(const Contraction& contraction, const LowRankSolver& solver)
      : contraction_(contraction),
        group_(solver.objective().schedule().order),
        row_(inverse(group_)) {}

  std::string bequeath(const CycleRelaxation& relaxation, bool use_factor) const {
    ByteWriter writer;
    writer.put(kCyclesTag).put(std::uint32_t{use_factor ? 1U : 0U});
    std::vector<Edge> values;
    for (std::size_t e = 0; e < relaxation.index().size(); ++e) {
      const auto [u, v] = relaxation.index().ends()[e];
      values.push_back({leader(group_[u]), leader(group_[v]), relaxation.point()[e]});
    }
    writer.put_all(values);
    std::vector<std::uint32_t> steps;
    relaxation.inequalities().for_each([&](const Inequality& cycle) {
      steps.clear();
      for (std::size_t k = 0; k < cycle.vertices.size(); ++k) {
        steps.push_back(2 * leader(cycle.vertices[k]) + (cycle.coefficients[k] < 0 ? 1 : 0));
      }
      writer.put(cycle.multiplier).put_all(steps);
    });
    return writer.take();
  }

  struct Start {
    bool use_factor;
    std::vector<float> x;
    CycleList cycles;
  };

  std::optional<Start> inherit(std::string_view bytes, const EdgeIndex& index) const {
    try {
      ByteReader reader(bytes);
      expect_well_formed(reader.get<std::uint32_t>() == kCyclesTag);
      Start start{reader.get<std::uint32_t>() != 0, std::vector<float>(index.size()), {}};
      for (const Edge& value : reader.get_all<std::vector<Edge>>()) {
        const std::uint32_t a = literal(value.u);
        const std::uint32_t b = literal(value.v);
        expect_well_formed(std::abs(value.weight) < 2);
        if (const auto edge = index.find(a / 2, b / 2)) {
          start.x[*edge] = static_cast<float>((a ^ b) % 2 == 0 ? value.weight : -value.weight);
        }
      }
      while (!reader.at_end()) add_cycles_of_walk(read_walk(reader), index, start.cycles);
      return start;
    } catch (const MalformedBytes&) {
      return std::nullopt;
    }
  }

 private:
  Vertex leader(std::size_t group) const { return contraction_.leaders()[group]; }

  /// Twice the row of a vertex, plus 1 if it lies opposite to it.
  std::uint32_t literal(Vertex v) const {
    expect_well_formed(v < contraction_.vertices());
    return 2 * row_[contraction_.literal(v) / 2] + contraction_.literal(v) % 2;
  }

  Inequality read_walk(ByteReader& reader) const {
    Inequality walk;
    walk.multiplier = reader.get<double>();
    expect_well_formed(walk.multiplier >= 0.0 && walk.multiplier <= kMaxWeight);
    const auto steps = reader.get_all<std::vector<std::uint32_t>>();
    for (std::size_t k = 0; k < steps.size(); ++k) {
      const std::uint32_t from = literal(steps[k] / 2);
      const std::uint32_t to = literal(steps[(k + 1) % steps.size()] / 2);
      walk.vertices.push_back(from / 2);
      walk.coefficients.push_back((steps[k] ^ from ^ to) % 2 == 0 ? 1 : -1);
    }
    return walk;
  }

  const Contraction& contraction_;
  std::span<const Vertex> group_;
  Buffer<Vertex> row_;
};

/// The rows of an undecided edge with much undecided weight at both ends.
std::array<Vertex, 2> choose_edge(const CycleRelaxation& relaxation) {
  const EdgeIndex& index = relaxation.index();
  const auto doubt = [&](std::size_t e) { return 1.0001 - std::abs(relaxation.point()[e]); };
  std::vector<double> at_stake(index.graph().vertices(), 0.0);
  std::size_t next = 0;
  index.graph().for_each_edge([&](Vertex u, Vertex v, double weight) {
    at_stake[u] += std::abs(weight) * doubt(next);
    at_stake[v] += std::abs(weight) * doubt(next++);
  });
  std::pair<double, std::array<Vertex, 2>> best{0, {0, 1}};
  for (std::size_t e = 0; e < index.size(); ++e) {
    const auto [u, v] = index.ends()[e];
    best = std::max(best, {doubt(e) * at_stake[u] * at_stake[v], {u, v}});
  }
  return best.second;
}

}  // namespace

NodeOutcome CycleBounder::bound(const NodeTask& task) {
  const ContractedGraph node = contract(task.graph, task.contraction);
  const auto level = [&] { return -add_up(node.constant, -task.level()); };
  const auto offer = [&](const Sides& sides) {
    if (task.offer) task.offer(sides);
    return true;
  };
  Prover prover(node.graph, Proof::kAuto, Team(), task.seed);
  prover.forbid_chance();
  NodeOutcome outcome;
  if (node.graph.edges() > 0) {
    LowRankSolver solver(node.graph, {.rank = {}, .seed = task.seed, .on_step = {}}, Team());
    const Heritage heritage(task.contraction, solver);
    auto start = heritage.inherit(task.inheritance, EdgeIndex(solver.objective().graph()));
    bool use_factor = !start || start->use_factor;
    if (use_factor) prover.plan(task.deadline);
    use_factor = use_factor && prover.plans_cholesky();
    if (!start) {
      if (task.offer) {
        search_cut(node.graph, greedy_cut(node.graph),
                   {Stage::kClusters, task.seed, task.deadline, offer}, Team());
      }
      BasicBound(solver, prover)
          .run({.tolerance = kBasicTolerance, .sufficient = level()}, task.deadline);
    }
    const double stall = start ? kStallWhenWarm : kStallWhenCold;
    CycleBound cycles(solver, prover,
                      {.level = level,
                       .on_cut = offer,
                       .on_round = {},
                       .stall = stall,
                       .finest_stall = stall,
                       .use_factor = use_factor,
                       .most_rounds = kMostCycleRounds,
                       .seed = task.seed});
    if (start) cycles.resume(start->x, std::move(start->cycles));
    while (!cycles.finished()) cycles.advance(task.deadline);
    if (!start)
      use_factor =
          prover.best().bound - level() < (1 - kFactorPays) * (cycles.box_bound() - level());
    if (prover.best().bound > level()) {
      const auto [first, second] = choose_edge(cycles.relaxation());
      outcome.first = solver.objective().schedule().order[first];
      outcome.second = solver.objective().schedule().order[second];
      outcome.inheritance = heritage.bequeath(cycles.relaxation(), use_factor);
    }
  }
  outcome.bound = add_up(node.constant, prover.best().bound);
  return outcome;
}

}  // namespace certicut
