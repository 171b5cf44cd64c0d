#include "certicut/linalg/eigensolver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certicut/linalg/eigen_engines.hpp"
#include "certicut/support/random.hpp"

namespace certicut {
namespace {

// Both engines stop on a residual relative to the eigenvalue, and ours is near 0 at the optimum.
// The spectrum of M starts at −2 or above, so this shift makes the matrix safely definite.
constexpr double kShift = 3.0;
constexpr std::size_t kBasis = 20;
// Beyond this many products, the certificate's own test is the cheaper way to an answer.
constexpr std::size_t kMostProducts = 3000;
// A residual this many times the wanted one is a wrong answer, not a rough one.
constexpr double kWrongResidual = 10.0;

/// The pair of a vector, if its residual is as small as the engine claimed.
std::optional<Eigenpair> checked(const ScaledSlack& matrix, std::vector<double> x,
                                 double accuracy) {
  const double length = std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
  if (!(length > 0.0)) return std::nullopt;
  for (double& entry : x) entry /= length;
  std::vector<double> y(x.size());
  matrix.multiply(x.data(), 0.0, y.data());
  const double value = std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
  double square = 0;
  for (std::size_t i = 0; i < x.size(); ++i) square += std::pow(y[i] - value * x[i], 2);
  if (!(std::sqrt(square) <= kWrongResidual * accuracy)) return std::nullopt;
  for (std::size_t i = 0; i < x.size(); ++i) y[matrix.order()[i]] = x[i];
  return Eigenpair{value, std::move(y)};
}

}  // namespace

std::optional<Eigenpair> estimate_top_eigenpair(const ScaledSlack& matrix,
                                                const EigenRequest& request) {
  const std::size_t n = matrix.rows();
  if (n < 2) return checked(matrix, std::vector<double>(n, 1.0), request.accuracy);
  std::vector<double> start(n);
  Random random(request.seed);
  for (double& entry : start) entry = random.symmetric();
  std::size_t products = 0;
  const auto exhausted = [&] { return products >= kMostProducts || request.deadline.expired(); };
  const auto multiply = [&](const double* x, double* y) {
    if (exhausted()) return false;
    ++products;
    matrix.multiply(x, kShift, y);
    return true;
  };
  const EigenTask task{multiply, start, std::min(n, kBasis), request.accuracy / kShift};
  if (request.solver == Eigensolver::kSpectra) {
    auto pair = checked(matrix, top_vector_by_spectra(task), request.accuracy);
    if (pair || exhausted()) return pair;
  }
  return checked(matrix, top_vector_by_arpack(task), request.accuracy);
}

}  // namespace certicut
