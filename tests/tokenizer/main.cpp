// Holds the tokenizer to libxml2, on generated documents or on files.
//     tokenizer_check --generate COUNT
//     tokenizer_check FILE...

#include <fmt/core.h>

#include <cstdlib>
#include <vector>

#include "compare.hpp"
#include "generate.hpp"
#include "platform/system_host.hpp"

namespace {

class Tally {
 public:
  void check(std::string_view name, std::string_view document, std::size_t piece_size) {
    const auto [is_ordinary, difference] = oddsmith::test::compare_parsers(document, piece_size);
    ++documents_;
    if (is_ordinary) ++ordinary_;
    if (!difference.empty() && ++differences_ <= 10) fmt::print("{}\n{}\n\n", name, difference);
  }

  /// A tokenizer that always gave up would agree with libxml2 too.
  bool report() const {
    fmt::print("{} documents, {} read by the tokenizer alone, {} differ\n", documents_, ordinary_,
               differences_);
    return differences_ == 0 && 10 * ordinary_ > documents_;
  }

 private:
  std::size_t documents_ = 0;
  std::size_t ordinary_ = 0;
  std::size_t differences_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  Tally tally;
  if (arguments.size() == 2 && arguments.front() == "--generate") {
    for (unsigned seed = 0; seed < std::stoul(arguments.back()); ++seed) {
      const std::string document = oddsmith::test::generate_document(seed);
      // Small pieces put the end of the window inside every kind of token.
      tally.check(document, document, 1 + seed % 97);
    }
  } else {
    for (const std::string& path : arguments)
      tally.check(path, oddsmith::platform::SystemHost().read(path), std::size_t{1} << 16U);
  }
  return tally.report() ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return EXIT_FAILURE;
}
