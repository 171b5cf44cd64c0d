#include "certicut/api/record.hpp"

#include <cmath>

#include "certicut/api/checks.hpp"

namespace certicut {

std::optional<double> relative_gap(std::optional<double> objective, std::optional<double> bound) {
  if (!objective || !bound) return std::nullopt;
  if (*objective == *bound) return 0.0;
  if (*objective == 0.0) return std::nullopt;
  return std::abs(*bound - *objective) / std::abs(*objective);
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::kOptimal:
      return "optimal";
    case Status::kGapReached:
      return "gap_reached";
    case Status::kTimeLimit:
      return "time_limit";
    case Status::kInterrupted:
      return "interrupted";
    case Status::kTargetReached:
      return "target_reached";
    case Status::kFinished:
      break;
  }
  return "finished";
}

Record::Record(const Graph& graph, const Options& options)
    : graph_(graph),
      options_(options),
      start_(now()),
      deadline_(deadline_of(options)),
      team_(options.threads) {
  check_arguments(graph, options);
}

Prover& Record::start_proving() {
  return prover_.emplace(graph_, options_.proof, team_, options_.seed, [this] { report(); });
}

void Record::offer(Sides sides) {
  const double value = cut_value(graph_, sides);
  if (result_.objective && value <= *result_.objective) return;
  if (!result_.objective && prover_) step_ = cut_step(graph_);
  every_edge_satisfied_ = satisfies_every_edge(graph_, sides);
  result_.objective = value;
  result_.history.push_back({now() - start_, value});
  result_.sides = std::move(sides);
  report();
}

double Record::optimality_level() const {
  return result_.objective && step_ > 0.0 ? std::nextafter(*result_.objective + step_, -kInfinity)
                                          : -kInfinity;
}

double Record::gap_level() const {
  if (!result_.objective || !options_.gap) return -kInfinity;
  // Just inside, so that the gap as computed is not above the wanted one.
  return *result_.objective + (1.0 - 1e-9) * *options_.gap * std::abs(*result_.objective);
}

bool Record::optimal() const {
  if (!prover_ || !result_.objective) return false;
  const Certificate& certificate = prover_->best();
  return (every_edge_satisfied_ || certificate.bound <= optimality_level()) &&
         proves_optimal(certificate, graph_, step_, result_.sides, *result_.objective);
}

bool Record::gap_reached() const {
  const std::optional<double> gap = relative_gap(result_.objective, bound());
  return gap && options_.gap && *gap <= *options_.gap;
}

bool Record::target_reached() const {
  return options_.target && result_.objective >= options_.target;
}

bool Record::done() const {
  return every_edge_satisfied_ || optimal() || gap_reached() || target_reached();
}

std::optional<double> Record::bound() const {
  if (!prover_) return std::nullopt;
  return optimal() ? *result_.objective : prover_->best().bound;
}

void Record::enter(std::string_view stage) {
  stage_ = stage;
  report();
}

void Record::count_iteration() {
  ++iterations_;
  report();
}

void Record::report() const {
  if (options_.on_progress) {
    options_.on_progress({now() - start_, stage_, iterations_, result_.objective, bound(), {}});
  }
}

Result Record::conclude(bool cut_short) && {
  if (deadline_.interrupted()) {
    result_.status = Status::kInterrupted;
  } else if (cut_short) {
    result_.status = Status::kTimeLimit;
  }
  if (target_reached()) result_.status = Status::kTargetReached;
  if (gap_reached()) result_.status = Status::kGapReached;
  if (optimal()) result_.status = Status::kOptimal;
  result_.bound = bound();
  if (prover_) result_.certificate = std::move(*prover_).take_best();
  result_.seconds = now() - start_;
  return std::move(result_);
}

}  // namespace certicut
