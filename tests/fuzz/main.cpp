// With libFuzzer, this is its entry. Without, it replays the files that it is given.
// FUZZ_TARGET names the parser.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <span>

#include "mutations.hpp"
#include "platform/system_host.hpp"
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

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* other, std::size_t other_size,
                                                 std::uint8_t* out, std::size_t room,
                                                 unsigned seed) {
  const std::string donor(other, other + other_size);
  return oddsmith::fuzz::mutated({data, data + size}, donor, seed)
      .copy(reinterpret_cast<char*>(out), room);
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  return seed % 4 == 0 ? LLVMFuzzerMutate(data, size, room)
                       : LLVMFuzzerCustomCrossOver(data, size, data, size, data, room, seed);
}
#else
int main(int argc, char** argv) {
  try {
    for (const char* path : std::span(argv, static_cast<std::size_t>(argc)).subspan(1))
      run(oddsmith::platform::SystemHost().read(path));
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return EXIT_FAILURE;
  }
}
#endif
