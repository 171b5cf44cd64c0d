#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "certicut/graph/reduction.hpp"
#include "certicut/support/choices.hpp"
#include "certicut/support/stop.hpp"

namespace certicut {

/// One node of the tree, as a bounder sees it.
struct NodeTask {
  const Graph& graph;
  /// By vertex of the graph. Only balanced cuts count.
  Balance balance;
  const Contraction& contraction;
  /// What the bounder left at the parent; empty if there is none, and perhaps another bounder's.
  std::string_view inheritance;
  /// The node is closed by a bound up to this. It rises when a better cut is found.
  std::function<double()> level;
  /// How far the level lies above the best cut.
  double room;
  /// Takes a cut of the groups. Empty when heuristics are switched off.
  std::function<void(const Sides&)> offer;
  Branching branching;
  std::uint64_t seed;
  Deadline deadline;
};

struct NodeOutcome {
  /// Certified, in double precision: no cut that agrees with the contraction exceeds it.
  double bound = kInfinity;
  /// The two groups to branch on if the node stays open.
  std::size_t first = 0;
  std::size_t second = 1;
  /// For the children.
  std::string inheritance;
};

/// Bounds nodes of at least three groups, one at a time. Each thread has its own.
class NodeBounder {
 public:
  NodeBounder() = default;
  NodeBounder(const NodeBounder&) = delete;
  NodeBounder& operator=(const NodeBounder&) = delete;
  virtual ~NodeBounder() = default;

  virtual NodeOutcome bound(const NodeTask& task) = 0;
};

/// The bounder that `kind` stands for on this component.
Bounder resolve(Bounder kind, const Component& component);

std::unique_ptr<NodeBounder> make_bounder(Bounder kind);

/// The memory that one bounder needs.
double bounder_bytes(Bounder kind, const Graph& graph);

}  // namespace certicut
