#include "app/cli/run.hpp"
#include "platform/huge_pages.hpp"
#include "platform/process.hpp"
#include "platform/system_host.hpp"

int main(int argc, char** argv) {
  using namespace oddsmith;
  const platform::HugePageHeap heap;
  platform::SystemHost host;
  const std::vector<std::string> arguments = platform::start_process(argc, argv, host);
  return platform::has_own_window() ? cli::run_in_own_window(arguments, host)
                                    : cli::run(arguments, host);
}
