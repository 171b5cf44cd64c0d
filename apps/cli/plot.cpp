#include "cli/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "certicut/certicut.hpp"

namespace certicut::cli {
namespace {

constexpr double kWidth = 760;
constexpr double kLeft = 100;
constexpr double kRight = 745;
constexpr std::string_view kSolutionColour = "#1f66b0";
constexpr std::string_view kBoundColour = "#c8500a";

using Value = std::function<std::optional<double>(const Trace::Point&)>;

/// From values to pixels.
struct Axis {
  double low;
  double high;
  double from;
  double to;
  bool logarithmic;

  double operator()(double value) const {
    value = std::clamp(value, low, high);
    return from + (to - from) * (logarithmic ? std::log(value / low) / std::log(high / low)
                                             : (value - low) / (high - low));
  }

  std::vector<double> ticks() const {
    std::vector<double> values;
    if (logarithmic) {
      const bool few_decades = high < 300 * low;
      for (auto power = static_cast<int>(std::floor(std::log10(low))); std::pow(10, power) <= high;
           ++power) {
        for (const double digit : {1, 2, 5}) {
          const double value = digit * std::pow(10, power);
          if (value >= low && value <= high && (digit == 1 || few_decades)) values.push_back(value);
        }
      }
      return values;
    }
    double step = std::pow(10, std::floor(std::log10((high - low) / 3)));
    step *= high - low > 15 * step ? 5 : high - low > 6 * step ? 2 : 1;
    for (int k = 0; (std::ceil(low / step) + k) * step <= high; ++k)
      values.push_back((std::ceil(low / step) + k) * step + 0.0);
    return values;
  }
};

std::string text_at(double x, double y, std::string_view anchor, std::string_view words,
                    std::string_view colour = "#333") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" fill=\"{}\">{}</text>\n",
                     x, y, anchor, colour, words);
}

std::string grid(const Axis& x, const Axis& y, const std::function<std::string(double)>& label) {
  std::string svg;
  for (const double tick : x.ticks())
    svg += fmt::format("<path d=\"M{:.1f} {}V{}\" stroke=\"#e6e6e6\"/>\n", x(tick), y.from, y.to);
  for (const double tick : y.ticks()) {
    svg += fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#e6e6e6\"/>\n", x.from, y(tick), x.to) +
           text_at(x.from - 6, y(tick) + 4, "end", label(tick));
  }
  return svg + fmt::format("<path d=\"M{} {}V{}H{}\" stroke=\"#777\" fill=\"none\"/>\n", x.from,
                           y.to, y.from, x.to);
}

std::string steps(const Trace& trace, const Value& value, const Axis& x, const Axis& y,
                  std::string_view colour) {
  std::string path;
  for (const Trace::Point& point : trace.points()) {
    const std::optional<double> height = value(point);
    if (height)
      path += fmt::format(fmt::runtime(path.empty() ? "M{:.1f} {:.1f}" : "H{:.1f}V{:.1f}"),
                          x(point.seconds), y(*height));
  }
  return path.empty()
             ? path
             : fmt::format("<path d=\"{}\" stroke=\"{}\" stroke-width=\"2.2\" fill=\"none\"/>\n",
                           path, colour);
}

/// The least and the greatest of the values.
std::optional<std::pair<double, double>> extent(const Trace& trace,
                                                std::initializer_list<Value> values) {
  std::optional<std::pair<double, double>> range;
  for (const Trace::Point& point : trace.points()) {
    for (const Value& value : values) {
      if (const auto v = value(point))
        range = range ? std::pair(std::min(range->first, *v), std::max(range->second, *v))
                      : std::pair(*v, *v);
    }
  }
  return range;
}

}  // namespace

void Trace::add(double seconds, std::optional<double> objective, std::optional<double> bound) {
  const auto repeats = [&](std::size_t back) {
    return points_.size() >= back && points_[points_.size() - back].objective == objective &&
           points_[points_.size() - back].bound == bound;
  };
  if (repeats(1) && repeats(2)) points_.pop_back();
  if (objective || bound) points_.push_back({seconds, objective, bound});
}

std::string plot(const Trace& trace) {
  const Value objective = &Trace::Point::objective;
  const Value bound = &Trace::Point::bound;
  const Value gap = [](const Trace::Point& point) {
    return relative_gap(point.objective, point.bound);
  };
  const auto values = extent(trace, {objective, bound});
  if (!values) return {};
  // A closed gap lies on the axis.
  const auto gaps = extent(trace, {[&](const Trace::Point& point) {
                             return gap(point) > 0.0 ? gap(point) : std::nullopt;
                           }});
  const double first = std::max(trace.points().front().seconds, 1e-4);
  const Axis x{first, std::max(trace.points().back().seconds, 2 * first), kLeft, kRight, true};
  const double margin =
      std::max({0.05 * (values->second - values->first), 1e-6 * std::abs(values->first),
                values->first == values->second ? 1.0 : 0.0});
  const Axis y{values->first - margin, values->second + margin, 270, 34, false};
  std::string svg = grid(x, y, [](double tick) { return fmt::format("{:.9g}", tick); }) +
                    steps(trace, bound, x, y, kBoundColour) +
                    steps(trace, objective, x, y, kSolutionColour) +
                    text_at(kLeft, 20, "start", "▬ solution", kSolutionColour) +
                    text_at(kLeft + 100, 20, "start", "▬ certified bound", kBoundColour);
  double bottom = y.from;
  if (gaps) {
    const Axis below{gaps->first / 1.6, gaps->second * 1.6, 420, 300, true};
    svg += grid(x, below, [](double tick) { return fmt::format("{:g}%", 100 * tick); }) +
           steps(trace, gap, x, below, "#333") + text_at(kLeft, 293, "start", "▬ gap");
    bottom = below.from;
  }
  for (const double tick : x.ticks())
    svg += text_at(x(tick), bottom + 17, "middle", fmt::format("{:g}", tick));
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" "
      "role=\"img\" font-family=\"sans-serif\" font-size=\"13\">\n"
      "<title>The solution and the bound over time</title>\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"#fff\"/>\n{2}{3}</svg>\n",
      kWidth, bottom + 44, svg, text_at((kLeft + kRight) / 2, bottom + 36, "middle", "seconds"));
}

}  // namespace certicut::cli
