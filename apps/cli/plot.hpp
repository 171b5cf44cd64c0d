#pragma once

#include <optional>
#include <string>
#include <vector>

namespace certicut::cli {

/// How the solution and the bound went over time.
class Trace {
 public:
  struct Point {
    double seconds;
    std::optional<double> objective;
    std::optional<double> bound;
  };

  /// Only changes are kept, and the last moment.
  void add(double seconds, std::optional<double> objective, std::optional<double> bound);
  const std::vector<Point>& points() const { return points_; }

 private:
  std::vector<Point> points_;
};

/// An SVG picture of the two over a logarithmic time, and of their gap below.
std::string plot(const Trace& trace);

}  // namespace certicut::cli
