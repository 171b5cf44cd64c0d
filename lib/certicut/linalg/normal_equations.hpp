#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace certicut {

/// A sparse matrix by rows. No row names a column twice.
struct SparseRows {
  std::size_t columns = 0;
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> indices;
  std::vector<double> values;

  std::size_t rows() const { return starts.size() - 1; }
};

/// Solves (BBᵀ + I)t = r with a CHOLMOD factor that is kept until B changes.
class NormalEquations {
 public:
  NormalEquations();
  NormalEquations(const NormalEquations&) = delete;
  NormalEquations& operator=(const NormalEquations&) = delete;
  ~NormalEquations();

  void factor(const SparseRows& b);
  /// Replaces r by t.
  void solve(std::span<double> r);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace certicut
