#pragma once

#include <cstdint>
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

}  // namespace certicut
