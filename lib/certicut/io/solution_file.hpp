// A solution file has a line `label value` for each vertex, with the values 0 and 1, or −1 and 1
// for spins.
#pragma once

#include <optional>
#include <string>

#include "certicut/graph/cut.hpp"
#include "certicut/io/problem.hpp"

namespace certicut {

struct Solution {
  Sides sides;
  /// The value that the file's `# objective` comment claims, if it has one.
  std::optional<double> claimed;
};

/// Lines may come in any order, and the values may be −1 and 1. Throws `ParseError` unless every
/// vertex has exactly one line.
Solution read_solution(const std::string& path, const Problem& problem);

void write_solution(const std::string& path, const Problem& problem, const Sides& sides);

}  // namespace certicut
