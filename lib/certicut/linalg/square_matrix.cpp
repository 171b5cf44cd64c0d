#include "certicut/linalg/square_matrix.hpp"

#include <algorithm>
#include <cmath>

// Fortran passes the length of each character argument last.
extern "C" {
void dpotrf_(const char*, const int*, double*, const int*, int*, std::size_t);
void dpotri_(const char*, const int*, double*, const int*, int*, std::size_t);
void dtrsv_(const char*, const char*, const char*, const int*, const double*, const int*, double*,
            const int*, std::size_t, std::size_t, std::size_t);
void dsyevd_(const char*, const char*, const int*, double*, const int*, double*, double*,
             const int*, int*, const int*, int*, std::size_t, std::size_t);
void dgemm_(const char*, const char*, const int*, const int*, const int*, const double*,
            const double*, const int*, const double*, const int*, const double*, double*,
            const int*, std::size_t, std::size_t);
void dsyrk_(const char*, const char*, const int*, const int*, const double*, const double*,
            const int*, const double*, double*, const int*, std::size_t, std::size_t);
}

namespace certicut {
namespace {

constexpr double kOne = 1;
constexpr double kZero = 0;

}  // namespace

bool SquareMatrix::factor() {
  const auto n = static_cast<int>(size_);
  int status = 0;
  if (n > 0) dpotrf_("L", &n, values_.data(), &n, &status, 1);
  return status == 0 && (n == 0 || std::isfinite(values_.back()));
}

void SquareMatrix::solve(std::span<double> right_side) const {
  const auto n = static_cast<int>(size_);
  const int stride = 1;
  for (const char* transposed : {"N", "T"}) {
    if (n > 0)
      dtrsv_("L", transposed, "N", &n, values_.data(), &n, right_side.data(), &stride, 1, 1, 1);
  }
}

void SquareMatrix::invert() {
  const auto n = static_cast<int>(size_);
  int status = 0;
  if (n > 0) dpotri_("L", &n, values_.data(), &n, &status, 1);
  for (std::size_t j = 0; j < size_; ++j) {
    for (std::size_t i = 0; i < j; ++i) (*this)(i, j) = (*this)(j, i);
  }
}

std::vector<double> SquareMatrix::diagonalise() {
  if (size_ == 0 ||
      !std::ranges::all_of(values_, [](double value) { return std::isfinite(value); }))
    return {};
  const auto n = static_cast<int>(size_);
  std::vector<double> eigenvalues(size_);
  std::vector<double> work(1 + 70 * size_ + 2 * size_ * size_);
  std::vector<int> integer_work(3 + 5 * size_);
  const auto work_size = static_cast<int>(work.size());
  const auto integer_work_size = static_cast<int>(integer_work.size());
  int status = 0;
  dsyevd_("V", "L", &n, values_.data(), &n, eigenvalues.data(), work.data(), &work_size,
          integer_work.data(), &integer_work_size, &status, 1, 1);
  if (status != 0) eigenvalues.clear();
  return eigenvalues;
}

void SquareMatrix::set_product(const SquareMatrix& a, const SquareMatrix& b) {
  const auto n = static_cast<int>(size_);
  if (n > 0)
    dgemm_("N", "N", &n, &n, &n, &kOne, a.values_.data(), &n, b.values_.data(), &n, &kZero,
           values_.data(), &n, 1, 1);
}

void SquareMatrix::set_outer_products(std::span<const double> columns) {
  const auto n = static_cast<int>(size_);
  if (n == 0) return;
  const auto count = static_cast<int>(columns.size() / size_);
  dsyrk_("L", "N", &n, &count, &kOne, columns.data(), &n, &kZero, values_.data(), &n, 1, 1);
}

}  // namespace certicut
