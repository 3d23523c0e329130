#include "app/cli/run.hpp"
#include "platform/huge_pages.hpp"
#include "platform/process.hpp"
#include "platform/system_host.hpp"

int main(int argc, char** argv) {
  using namespace oddsmith;
  const platform::HugePageHeap heap;
  platform::ignore_file_size_signal();
  platform::SystemHost host;
  return cli::run({argv + 1, argv + argc}, host);
}
