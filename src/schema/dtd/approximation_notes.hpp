#pragma once

#include <fmt/core.h>

#include <utility>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/dtd/approximation_log.hpp"

/// This header reports what the declarations of a DTD lose when they are converted.
namespace oddsmith::dtd {

/// It gives one note for each kind of loss, at the first declaration that has it.
class ApproximationNotes {
 public:
  template <class Declared>
  void add(Code code, std::string_view what, const Declared& declared) {
    log_.add({code, what}, &declared, declared.name, declared.at);
  }

  void report(Diagnostics& diagnostics) const {
    for (const auto& [kind, entry] : log_.entries()) {
      const auto& [code, what] = kind;
      diagnostics.add({code, entry.first, fmt::format("{}: {}", what, entry.quoted_names())});
    }
  }

 private:
  ApproximationLog<std::pair<Code, std::string_view>> log_;
};

}  // namespace oddsmith::dtd
