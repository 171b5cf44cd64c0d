#pragma once

#include <functional>
#include <optional>

#include "certicut/certificate/certificate.hpp"
#include "certicut/certificate/cholesky_test.hpp"
#include "certicut/certificate/lagrangian.hpp"
#include "certicut/certificate/lanczos_test.hpp"
#include "certicut/support/choices.hpp"

namespace certicut {

/// Turns the dual values z that a solver proposes into certificates for z + σ·d, and keeps the
/// best. It starts with the one by diagonal dominance, so there is a valid bound at every moment.
class Prover {
 public:
  /// The graph must outlive this object. `on_step` is called now and then during a long test.
  Prover(const Graph& graph, Proof proof, const Team& team, std::uint64_t seed,
         std::function<void()> on_step = {});

  const Certificate& best() const { return best_; }
  Certificate take_best() && { return std::move(best_); }

  /// Chooses the test: Cholesky where it is cheap or demanded. Throws `ResourceError` if it is
  /// demanded and does not fit in memory.
  void plan(const Deadline& deadline);
  bool plans_cholesky() const { return elimination_.has_value(); }

  /// Sets the test up, so that `seconds_for` is all that remains. False if the deadline came first.
  bool warm_up(const Deadline& deadline);

  /// A forecast of the time that proving this shift takes.
  double seconds_for(double shift) const;
  /// The least shift that is worth an attempt.
  double finest_shift() const;

  /// Tries to prove the shift σ. If that fails, returns an estimate from below of the σ needed.
  std::optional<double> attempt(std::span<const double> z, double shift, const Deadline& deadline);

  /// Proves as small a shift as the time allows, but none below `enough`.
  void do_best(std::span<const double> z, double guess, double enough, const Deadline& deadline);

  /// The matrix that a test of z would look at, for a solver's own estimates.
  const ScaledSlack& slack(std::span<const double> z);

  /// Frees the memory of the tests.
  void rest();

 private:
  Verdict try_cholesky(std::span<const double> z, double shift, const Deadline& deadline);
  void search_by_cholesky(std::span<const double> z, double guess, double enough,
                          const Deadline& deadline);
  bool prepare_lanczos(const Deadline& deadline);
  LanczosTest start_lanczos(std::span<const double> z);
  bool advance(LanczosTest& test, const Deadline& deadline);
  void conclude(const LanczosTest& test, std::span<const double> z);
  void offer(PsdTest test, std::vector<double> duals);

  const Graph& graph_;
  Proof proof_;
  Team team_;
  std::uint64_t seed_;
  std::function<void()> on_step_;
  Lagrangian lagrangian_;
  Buffer<double> strengths_;
  Certificate best_;

  std::optional<EliminationOrder> elimination_;
  std::optional<CholeskyTest> cholesky_;
  double cholesky_seconds_ = 0;
  std::optional<ScaledSlack> slack_;
  std::optional<LanczosVectors> vectors_;
  double step_seconds_;
  double margin_ = 0;
  std::size_t lanczos_tests_ = 0;
};

}  // namespace certicut
