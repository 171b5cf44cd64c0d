#pragma once

#include "cli/arguments.hpp"
#include "cli/plot.hpp"
#include "cli/report.hpp"

namespace certicut::cli {

/// The run as one HTML page that needs no other file and has no script.
std::string as_page(const Job& job, const Report& report, const Trace& trace);

}  // namespace certicut::cli
