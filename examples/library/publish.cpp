// Prints the RELAX NG grammar of an ODD, if a document is valid against it.

#include <iostream>
#include <oddsmith/build.hpp>
#include <oddsmith/validate.hpp>

namespace {

void show(const oddsmith::Diagnostic& diagnostic) { std::cerr << to_text(diagnostic); }

void show_faults(const oddsmith::DocumentResult& result, std::size_t /*number*/,
                 std::size_t /*count*/) {
  for (const auto& each : result.diagnostics) show(each);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: publish ODD DOCUMENT\n";
    return 2;
  }
  auto sources = oddsmith::SourceOptions::from_environment();
  sources.offline = true;
  if (!oddsmith::validate({.documents = {argv[2]}, .schema = argv[1], .sources = sources},
                          {show, show_faults}))
    return 1;
  const auto result = oddsmith::build({.odd = argv[1], .formats = {"rng"}, .sources = sources});
  for (const auto& each : result.diagnostics) show(each);
  for (const auto& file : result.files) std::cout << file.bytes;
  return result.succeeded() ? 0 : 1;
}
