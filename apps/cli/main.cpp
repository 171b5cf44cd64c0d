#include <csignal>
#include <new>

#include "cli/commands.hpp"
#include "cli/progress_table.hpp"

namespace {

int fail(const std::string& message, int status) {
  certicut::cli::tell("certicut: " + message + "\n");
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace certicut;
  const double started = now();
  // A closed pipe or a file-size limit then fails the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return std::visit([&](const auto& request) { return cli::run(request, started); },
                      cli::parse_arguments(argc, argv));
  } catch (const InputError& error) {
    return fail(error.what(), cli::kWrongInput);
  } catch (const ResourceError& error) {
    return fail(error.what(), cli::kFailure);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; try --rank 16, or a machine with more memory", cli::kFailure);
  } catch (const std::exception& error) {
    return fail(std::string("internal failure: ") + error.what(), cli::kFailure);
  }
}
