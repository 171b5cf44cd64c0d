#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certicut/io/labels.hpp"
#include "certicut/model/model.hpp"

namespace certicut {

/// docs/formats.md describes them.
enum class Format {
  kAuto,
  kRudy,
  kEdgeList,
  kMetis,
  kMatrixMarket,
  kDimacs,
  kSdpa,
  kBiqMac,
  kMqlibQubo,
  kQbsolv,
  kCoo,
  kBiqBin,
  kLp,
  kQplib,
};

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
  /// What to solve on a graph. A file that holds a model says that itself.
  Model::Kind problem = Model::Kind::kMaxCut;
  /// Of side 1. A partition's default is the halves.
  std::optional<std::size_t> min_size = {};
  std::optional<std::size_t> max_size = {};
};

/// A model, and how its file was understood.
struct Problem : Model {
  Labels labels;
  Format format = Format::kAuto;
  /// What the reader merged, dropped or assumed.
  std::vector<std::string> warnings;
};

/// The name that `--format` takes.
std::string_view to_string(Format format);

/// Reads a file, or standard input for "-". Throws `InputError`.
Problem read_problem(const std::string& path, const ReadOptions& options = {});

/// Writes the file whole or not at all; "-" is standard output. Without a format, the path's
/// extension decides, or else it is rudy for a graph and lp for a model. Returns what has changed
/// on the way, such as the labels. Throws `InputError` if the format cannot hold the problem.
std::vector<std::string> write_problem(const std::string& path, const Problem& problem,
                                       Format format = Format::kAuto);

}  // namespace certicut
