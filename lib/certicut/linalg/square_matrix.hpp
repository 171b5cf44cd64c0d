// Dense matrices in double precision, on LAPACK. Nothing here proves a bound.
#pragma once

#include <span>
#include <vector>

namespace certicut {

/// Column by column.
class SquareMatrix {
 public:
  explicit SquareMatrix(std::size_t size = 0) : size_(size), values_(size * size, 0.0) {}
  SquareMatrix(std::size_t size, std::span<const double> values)
      : size_(size), values_(values.begin(), values.end()) {}

  std::size_t size() const { return size_; }
  std::span<double> values() { return values_; }
  std::span<const double> values() const { return values_; }
  double& operator()(std::size_t i, std::size_t j) { return values_[j * size_ + i]; }
  double operator()(std::size_t i, std::size_t j) const { return values_[j * size_ + i]; }
  std::span<const double> column(std::size_t j) const { return values().subspan(j * size_, size_); }

  /// Replaces the lower half of a symmetric matrix by its Cholesky factor. False if there is none.
  bool factor();
  /// After `factor`: replaces the right side by the solution.
  void solve(std::span<double> right_side) const;
  /// After `factor`: becomes the whole inverse.
  void invert();

  /// Replaces a symmetric matrix by its eigenvectors, and returns the eigenvalues, ascending; or
  /// nothing if LAPACK fails.
  std::vector<double> diagonalise();

  void set_product(const SquareMatrix& a, const SquareMatrix& b);
  /// Sets the lower half to CCᵀ, for the columns of C one after the other.
  void set_outer_products(std::span<const double> columns);

 private:
  std::size_t size_;
  std::vector<double> values_;
};

}  // namespace certicut
