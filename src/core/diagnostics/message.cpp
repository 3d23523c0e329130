#include "core/diagnostics/message.hpp"

#include "core/diagnostics/fixes.hpp"

namespace oddsmith {

Diagnostic to_diagnostic(const Message& message) {
  return to_diagnostic(message, to_place(message.at));
}

Diagnostic to_diagnostic(const Message& message, Place place) {
  Diagnostic diagnostic{.severity = message.severity,
                        .code = std::string(name_of(message.code)),
                        .message = message.text,
                        .place = std::move(place),
                        .hint = message.hint.text};
  if (message.other.text != nullptr && message.other != message.at)
    diagnostic.related.push_back({to_place(message.other), message.other_message});
  if (message.hint.correction)
    diagnostic.fixes.push_back(make_fix(*message.hint.correction, message.at));
  return diagnostic;
}

}  // namespace oddsmith
