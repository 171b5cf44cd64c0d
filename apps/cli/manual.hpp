// The manual page and the shell completion, made from the parser so that they cannot fall behind
// it.
#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace certicut::cli {

std::string manual_page(const CLI::App& app);
std::string completion_script(const CLI::App& app);

}  // namespace certicut::cli
