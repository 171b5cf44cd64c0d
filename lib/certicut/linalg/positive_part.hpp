#pragma once

#include <vector>

#include "certicut/linalg/dense.hpp"

namespace certicut {

/// The positive part of a dense symmetric matrix, by LAPACK in single precision.
class PositivePart {
 public:
  /// Sets `root` to a matrix R with RRᵀ the positive part, whose columns fall in length. Returns
  /// false if LAPACK fails.
  bool compute(const Matrix& matrix, Matrix& root);

 private:
  Matrix vectors_;
  std::vector<float> values_;
  std::vector<float> work_;
  std::vector<int> integer_work_;
};

}  // namespace certicut
