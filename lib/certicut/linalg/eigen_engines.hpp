// What `estimate_top_eigenpair` asks of Spectra and of ARPACK.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace certicut {

struct EigenTask {
  /// y = Bx for a positive definite B. False asks the engine to give up.
  std::function<bool(const double* x, double* y)> multiply;
  std::span<const double> start;
  /// The size of the Krylov basis, from 2 to the dimension.
  std::size_t basis = 0;
  /// Of the residual, relative to the eigenvalue.
  double tolerance = 0;
};

/// Each returns its guess at B's top eigenvector, or an empty vector.
std::vector<double> top_vector_by_spectra(const EigenTask& task);
std::vector<double> top_vector_by_arpack(const EigenTask& task);

}  // namespace certicut
