#pragma once

#include <fmt/core.h>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/dtd/dtd.hpp"

namespace oddsmith::dtd {

/// One note for each kind of loss, at the first declaration that has it.
class ApproximationNotes {
 public:
  template <class Declared>
  void add(Code code, std::string_view what, const Declared& declared) {
    auto& [message, at, names] = kinds_.try_emplace(code, Kind{what, declared.at}).first->second;
    if (names.empty() || names.back() != declared.name) names.push_back(declared.name);
  }

  void report(Diagnostics& diagnostics) const {
    for (const auto& [code, kind] : kinds_)
      diagnostics.add({code, kind.at,
                       fmt::format("{}: {}", kind.what,
                                   quoted_list({kind.names.begin(), kind.names.end()}, "and"))});
  }

 private:
  struct Kind {
    std::string_view what;
    SourceLocation at;
    Names names;
  };

  std::map<Code, Kind> kinds_;
};

}  // namespace oddsmith::dtd
