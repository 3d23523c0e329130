#include "validate/document.hpp"

#include "xml/includer.hpp"
#include "xml/syntax_error.hpp"

namespace oddsmith::validation {

Outcome validate_document(const std::string& address, Workbench& bench, xml::Loader& loader,
                          const Options& options) {
  xml::Store store;
  xml::Streams streams(store, loader);
  Faults faults(options.most_errors);
  Matcher matcher(bench, faults);
  xml::Includer includer(streams, matcher, [&](const Failure& failure, Position at) {
    const Diagnostic& cause = failure.diagnostic();
    faults.add(at, "href", [&] { return Complaint{cause.code, cause.message, cause.hint}; });
    matcher.pass_over_gap();
  });
  std::optional<Diagnostic> fatal;
  try {
    options.expands_includes ? includer.read(address) : streams.read(address, matcher);
    matcher.finish();
  } catch (const Failure& failure) {
    fatal = failure.diagnostic();
    if (dynamic_cast<const xml::UnclosedElement*>(&failure) != nullptr) matcher.abandon();
    if (fatal->place.file.empty()) fatal->place.file = address;
  }
  Outcome outcome{faults.as_diagnostics(streams), faults.count() + (fatal ? 1 : 0)};
  if (fatal) outcome.diagnostics.push_back(std::move(*fatal));
  return outcome;
}

}  // namespace oddsmith::validation
