#include <Spectra/SymEigsSolver.h>

#include <limits>
#include <stdexcept>

#include "certicut/linalg/eigen_engines.hpp"

namespace certicut {
namespace {

struct Operator {
  using Scalar = double;
  const EigenTask& task;

  Eigen::Index rows() const { return static_cast<Eigen::Index>(task.start.size()); }
  Eigen::Index cols() const { return rows(); }
  // Spectra has no deadline: an exception is the only way out.
  void perform_op(const double* x, double* y) const {
    if (!task.multiply(x, y)) throw std::runtime_error("stopped");
  }
};

}  // namespace

std::vector<double> top_vector_by_spectra(const EigenTask& task) {
  Operator matrix{task};
  try {
    Spectra::SymEigsSolver<Operator> solver(matrix, 1, static_cast<Eigen::Index>(task.basis));
    solver.init(task.start.data());
    solver.compute(Spectra::SortRule::LargestAlge, std::numeric_limits<int>::max(), task.tolerance);
    if (solver.info() != Spectra::CompInfo::Successful) return {};
    const Eigen::MatrixXd vectors = solver.eigenvectors(1);
    return {vectors.data(), vectors.data() + vectors.size()};
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace certicut
