// With libFuzzer, this is its entry. Without, it replays the files that it is given.
// FUZZ_TARGET names the parser.

#include <cstdint>
#include <cstdlib>
#include <span>

#include "base/file_system.hpp"
#include "targets.hpp"

namespace {

void run(const std::string& input) {
  const char* target = std::getenv("FUZZ_TARGET");
  oddsmith::fuzz::run(target == nullptr ? "" : target, input);
}

}  // namespace

#ifdef ODDSMITH_LIBFUZZER
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  run({data, data + size});
  return 0;
}
#else
int main(int argc, char** argv) {
  for (const char* path : std::span(argv, static_cast<std::size_t>(argc)).subspan(1))
    run(oddsmith::Disk().read(path));
}
#endif
