#pragma once

#include "certicut/certicut.hpp"
#include "certicut/certificate/prover.hpp"

namespace certicut {

/// What a run has achieved: the best cut and the best certificate, and what they amount to.
class Record {
 public:
  /// The graph and the options must outlive this object.
  Record(const Graph& graph, const Options& options);
  Record(const Record&) = delete;
  Record& operator=(const Record&) = delete;
  ~Record() = default;

  const Graph& graph() const { return graph_; }
  const Options& options() const { return options_; }
  const Team& team() const { return team_; }
  const Deadline& deadline() const { return deadline_; }

  /// From now on there is a bound.
  Prover& start_proving();

  /// Keeps the cut if it is the best so far.
  void offer(Sides sides);
  const Sides& sides() const { return result_.sides; }
  std::optional<double> objective() const { return result_.objective; }

  /// A deterministic bound up to this would prove the cut optimal; −∞ if none could.
  double optimality_level() const;
  /// A bound up to this would reach the wanted gap; −∞ if none is wanted.
  double gap_level() const;
  /// Whether the cut is known to be optimal, or the wanted gap or value is reached.
  bool done() const;

  void enter(std::string_view stage);
  void count_iteration();
  void report() const;
  void warn(std::string warning) { result_.warnings.push_back(std::move(warning)); }
  void describe(const RelaxationInfo& relaxation) { result_.relaxation = relaxation; }

  /// `cut_short` tells that the deadline ended some work.
  Result conclude(bool cut_short) &&;

 private:
  bool optimal() const;
  bool gap_reached() const;
  bool target_reached() const;
  std::optional<double> bound() const;

  const Graph& graph_;
  const Options& options_;
  double start_;
  Deadline deadline_;
  Team team_;
  std::optional<Prover> prover_;
  Result result_;
  /// Of the weights; found with the first cut.
  double step_ = 0;
  bool every_edge_satisfied_ = false;
  std::string_view stage_ = "start";
  std::size_t iterations_ = 0;
};

}  // namespace certicut
