#include "cli/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace certicut::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t kLargestSolutionShown = 100'000;

/// Whole numbers are written without a decimal point.
Json number(std::optional<double> value) {
  if (!value) return nullptr;
  if (*value == std::floor(*value) && std::abs(*value) <= 0x1p53) {
    return static_cast<std::int64_t>(*value);
  }
  return *value;
}

bool deterministic(const Result& result) {
  return !result.certificate || result.certificate->deterministic();
}

std::string_view test_of(const Result& result) {
  return result.certificate ? to_string(result.certificate->test) : "tree";
}

bool has_proof(const Result& result) {
  return result.bound || result.certificate || result.status == Status::kInfeasible;
}

Json solution_of(const Problem& problem, const Sides& sides) {
  // Its own `emplace` would search all keys for each new one.
  Json::object_t values;
  values.reserve(sides.size());
  const int low = problem.variables == Variables::kSpin ? -1 : 0;
  for (std::size_t v = 0; v < sides.size(); ++v)
    values.emplace_back(as_utf8(problem.labels.text(v)), sides[v] != 0 ? 1 : low);
  return values;
}

std::string_view name_of(const Problem& problem) {
  if (problem.kind == Model::Kind::kQuadratic)
    return problem.variables == Variables::kSpin ? "ising"
           : problem.constraints.empty()         ? "qubo"
                                                 : "constrained";
  return problem.kind == Model::Kind::kMaxCut      ? "maxcut"
         : problem.kind == Model::Kind::kPartition ? "partition"
                                                   : "densest";
}

Json proof_of(const Result& result) {
  if (!has_proof(result)) return nullptr;
  return {{"kind", deterministic(result) ? "deterministic" : "probabilistic"},
          {"failure_probability", number(deterministic(result) ? 0.0 : kFailureProbability)},
          {"test", test_of(result)}};
}

}  // namespace

std::string as_utf8(const std::string& text) {
  const auto dumped = [&](Json::error_handler_t handler) {
    return Json(text).dump(-1, ' ', false, handler);
  };
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; }) ||
      dumped(Json::error_handler_t::ignore) == dumped(Json::error_handler_t::replace)) {
    return text;
  }
  std::string result;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code >= 0x80) result.push_back(static_cast<char>(0xC0U | code >> 6U));
    result.push_back(code < 0x80 ? c : static_cast<char>(code & 0xBFU));
  }
  return result;
}

std::string describe_problem(const Problem& problem) {
  const Graph& graph = problem.graph;
  const std::string_view sense = problem.sense() == Sense::kMaximise ? "maximise" : "minimise";
  if (problem.kind == Model::Kind::kQuadratic) {
    const bool spins = problem.variables == Variables::kSpin;
    return fmt::format("{} ({}), {} variables, {} products, {} constraints",
                       spins                         ? "Ising model"
                       : problem.constraints.empty() ? "QUBO"
                                                     : "binary quadratic problem",
                       sense, graph.vertices(), graph.edges(), problem.constraints.size());
  }
  const std::string sizes = problem.min_size == problem.max_size
                                ? fmt::to_string(problem.min_size)
                                : fmt::format("{} to {}", problem.min_size, problem.max_size);
  const std::string name = problem.kind == Model::Kind::kMaxCut ? "Max-Cut"
                           : problem.kind == Model::Kind::kPartition
                               ? fmt::format("partition with {} on side 1", sizes)
                               : fmt::format("densest subgraph of size {}", sizes);
  return fmt::format("{} ({}), {} vertices, {} edges", name, sense, graph.vertices(),
                     graph.edges());
}

std::string describe_input(const std::string& file, const Problem& problem) {
  std::string text = fmt::format("{}: {} format, {}\n", file == "-" ? "standard input" : file,
                                 to_string(problem.format), describe_problem(problem));
  for (const std::string& warning : problem.warnings) text += "warning: " + warning + "\n";
  return text;
}

Lines result_lines(const Report& report) {
  const Result& result = report.result;
  Lines lines;
  const auto line = [&](std::string_view name, const auto& value) {
    lines.emplace_back(name, fmt::to_string(value));
  };
  if (report.accepted) line("verdict", *report.accepted ? "accepted" : "rejected: " + report.fault);
  if (report.accepted == false) return lines;
  line("status", to_string(result.status));
  if (result.objective)
    line(report.problem.kind == Model::Kind::kMaxCut ? "cut" : "objective", *result.objective);
  if (result.bound) line("bound", *result.bound);
  if (const auto gap = relative_gap(result.objective, result.bound)) {
    line("gap", fmt::format("{:.4g}%", 100 * *gap));
  }
  if (has_proof(result)) {
    line("proof", deterministic(result)
                      ? fmt::format("deterministic ({})", test_of(result))
                      : fmt::format("probabilistic (failure probability {})", kFailureProbability));
  }
  if (result.search) line("nodes", result.search->nodes);
  line("seconds", fmt::format("{:.3f}", report.seconds));
  for (const std::string& warning : result.warnings) line("warning", warning);
  return lines;
}

std::string as_text(const Report& report) {
  std::string text;
  for (const auto& [name, value] : result_lines(report))
    text += fmt::format("{:<10} {}\n", name, value);
  return text;
}

std::string as_json(const Report& report, bool solution_wanted) {
  const Result& result = report.result;
  Json json;
  if (report.accepted) {
    json["accepted"] = *report.accepted;
    json["reason"] = *report.accepted ? Json() : Json(report.fault);
  }
  json["status"] = report.accepted == false ? "rejected" : to_string(result.status);
  json["sense"] = report.problem.sense() == Sense::kMaximise ? "max" : "min";
  json["objective"] = number(result.objective);
  json["bound"] = number(result.bound);
  json["gap"] = number(relative_gap(result.objective, result.bound));
  json["proof"] = proof_of(result);
  json["format"] = to_string(report.problem.format);
  json["problem"] = name_of(report.problem);
  json["vertices"] = report.problem.graph.vertices();
  json["edges"] = report.problem.graph.edges();
  if (const auto& relaxation = result.relaxation) {
    json["sdp"] = {{"feasible_value", relaxation->value},
                   {"rank", relaxation->rank},
                   {"iterations", relaxation->iterations}};
  }
  if (const auto& search = result.search) {
    json["nodes"] = search->nodes;
    json["optimality_tolerance"] = number(search->tolerance);
    json["coordinator"] = {{"messages", search->traffic.messages},
                           {"bytes", search->traffic.bytes},
                           {"seconds", search->traffic.seconds}};
  }
  for (const Improvement& improvement : result.history) {
    json["history"].push_back({{"seconds", improvement.seconds + report.call_offset},
                               {"objective", number(improvement.objective)}});
  }
  json["seconds"] = report.seconds;
  if (!report.accepted) json["read_seconds"] = report.read_seconds;
  json["warnings"] = report.problem.warnings;
  for (const std::string& warning : result.warnings) json["warnings"].push_back(warning);
  if (result.objective && !report.accepted &&
      (solution_wanted || result.sides.size() <= kLargestSolutionShown)) {
    json["solution"] = solution_of(report.problem, result.sides);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace certicut::cli
