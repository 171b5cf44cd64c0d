#pragma once

#include "certicut/support/stop.hpp"

namespace certicut::cli {

/// From now on, SIGINT and SIGTERM request a stop. A second one, a while later, ends the process.
const StopToken& catch_signals();

/// The signal that requested the stop, or 0.
int caught_signal();

}  // namespace certicut::cli
