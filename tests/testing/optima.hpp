#pragma once

#include <string>

#include "certicut/certicut.hpp"

namespace certicut::test {

/// Runs `exact` on this many varied graphs, with and without heuristics, reductions and memory, and
/// under each branching rule. Returns a line for each wrong answer.
std::string disagreements_with_brute_force(Options options, std::uint64_t graphs);

}  // namespace certicut::test
