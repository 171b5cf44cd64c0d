#include "cli/report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace certicut::cli {
namespace {

using Json = nlohmann::ordered_json;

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

Json proof_of(const Result& result) {
  if (!result.bound) return nullptr;
  return {{"kind", deterministic(result) ? "deterministic" : "probabilistic"},
          {"failure_probability", number(deterministic(result) ? 0.0 : kFailureProbability)},
          {"test", test_of(result)}};
}

}  // namespace

std::string describe_input(const std::string& file, const Problem& problem) {
  std::string text = fmt::format("{}: {} format, Max-Cut (maximise), {} vertices, {} edges\n",
                                 file == "-" ? "standard input" : file, to_string(problem.format),
                                 problem.graph.vertices(), problem.graph.edges());
  for (const std::string& warning : problem.warnings) text += "warning: " + warning + "\n";
  return text;
}

std::string as_text(const Report& report) {
  const Result& result = report.result;
  std::string text;
  const auto line = [&](std::string_view name, const auto& value) {
    text += fmt::format("{:<10} {}\n", name, value);
  };
  if (report.accepted) line("verdict", *report.accepted ? "accepted" : "rejected: " + report.fault);
  if (report.accepted == false) return text;
  line("status", to_string(result.status));
  if (result.objective) line("cut", *result.objective);
  if (result.bound) line("bound", *result.bound);
  if (const auto gap = relative_gap(result.objective, result.bound)) {
    line("gap", fmt::format("{:.4g}%", 100 * *gap));
  }
  if (result.bound) {
    line("proof", deterministic(result)
                      ? fmt::format("deterministic ({})", test_of(result))
                      : fmt::format("probabilistic (failure probability {})", kFailureProbability));
  }
  if (result.search) line("nodes", result.search->nodes);
  line("seconds", fmt::format("{:.3f}", report.seconds));
  for (const std::string& warning : result.warnings) line("warning", warning);
  return text;
}

std::string as_json(const Report& report) {
  const Result& result = report.result;
  Json json;
  if (report.accepted) {
    json["accepted"] = *report.accepted;
    json["reason"] = *report.accepted ? Json() : Json(report.fault);
  }
  json["status"] = report.accepted == false ? "rejected" : to_string(result.status);
  json["sense"] = "max";
  json["objective"] = number(result.objective);
  json["bound"] = number(result.bound);
  json["gap"] = number(relative_gap(result.objective, result.bound));
  json["proof"] = proof_of(result);
  json["format"] = to_string(report.problem.format);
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
  json["warnings"] = report.problem.warnings;
  for (const std::string& warning : result.warnings) json["warnings"].push_back(warning);
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace certicut::cli
