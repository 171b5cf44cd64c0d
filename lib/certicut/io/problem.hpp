#pragma once

#include <string>
#include <vector>

#include "certicut/graph/graph.hpp"
#include "certicut/io/labels.hpp"

namespace certicut {

enum class Format { kAuto, kRudy, kEdgeList, kMetis };

/// What a pair of vertices means that a file lists more than once.
enum class Duplicates {
  kAuto,   ///< One edge if there are no weights or the file lists both directions; else a sum.
  kSum,    ///< The weights add up.
  kOnce,   ///< The first one counts.
  kError,  ///< The file is refused.
};

struct ReadOptions {
  Format format = Format::kAuto;
  Duplicates duplicates = Duplicates::kAuto;
  /// Give each distinct pair weight 1.
  bool unweighted = false;
  /// 0: all usable cores.
  int threads = 0;
};

/// A Max-Cut instance, and how its file was understood.
struct Problem {
  Graph graph;
  Labels labels;
  Format format = Format::kAuto;
  /// What the reader merged, dropped or assumed.
  std::vector<std::string> warnings;
};

/// The name that `--format` takes.
std::string_view to_string(Format format);

/// Reads a file, or standard input for "-". Throws `InputError`.
Problem read_problem(const std::string& path, const ReadOptions& options = {});

}  // namespace certicut
