#include "certicut/linalg/positive_part.hpp"

#include <cmath>
#include <limits>

extern "C" void ssyevd_(const char* job, const char* triangle, const int* n, float* a,
                        const int* stride, float* values, float* work, const int* work_size,
                        int* integer_work, const int* integer_work_size, int* status,
                        std::size_t job_length, std::size_t triangle_length);

namespace certicut {

bool PositivePart::compute(const Matrix& matrix, Matrix& root) {
  const std::size_t n = matrix.rows();
  const std::size_t work = 1 + 70 * n + 2 * n * n;
  if (work > static_cast<std::size_t>(std::numeric_limits<int>::max())) return false;
  vectors_ = matrix;
  values_.resize(n);
  work_.resize(work);
  integer_work_.resize(3 + 5 * n);
  const auto size = static_cast<int>(n);
  const auto stride = static_cast<int>(matrix.stride());
  const auto work_size = static_cast<int>(work_.size());
  const auto integer_work_size = static_cast<int>(integer_work_.size());
  int status = 0;
  ssyevd_("V", "L", &size, vectors_.data(), &stride, values_.data(), work_.data(), &work_size,
          integer_work_.data(), &integer_work_size, &status, 1, 1);
  if (status != 0 || !std::isfinite(values_[0] + values_[n - 1])) return false;
  std::size_t rank = 0;
  while (rank < n && values_[n - 1 - rank] > 0.0F) ++rank;
  root.reset(n, std::max<std::size_t>(rank, 1));
  for (std::size_t c = 0; c < rank; ++c) {
    const float length = std::sqrt(values_[n - 1 - c]);
    for (std::size_t i = 0; i < n; ++i) root[i][c] = length * vectors_[n - 1 - c][i];
  }
  return true;
}

}  // namespace certicut
