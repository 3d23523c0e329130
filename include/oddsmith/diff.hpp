#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

namespace oddsmith {

struct DiffRequest {
  struct Operand {
    std::string schema;  ///< An ODD or a RELAX NG grammar.
    std::string
        source;  ///< Unless it is empty, it takes the place of the one that the ODD builds on.
    std::string spec;  ///< The ident of the schemaSpec; empty for the first.
  };

  Operand before;
  Operand after;
  std::string source = "tei:current";  ///< Used where an ODD names none.
  bool lists_all = false;              ///< No list of names is cut short.
  SourceOptions sources;
};

/// How the documents of the new schema stand to those of the old.
enum class Verdict { same, narrower, wider, overlapping, renamed, undecided };

std::string_view name_of(Verdict verdict);

/// The differences that have one cause.
struct Change {
  enum class Effect {
    lost,  ///< Only the old schema allows what the text names.
    gained,
    perhaps_lost,
    perhaps_gained,
    renamed,
    constraint,  ///< A rule of Schematron differs. The verdict leaves these aside.
  };

  Effect effect;
  std::string text;
  Place place;
  bool is_in_source = false;  ///< The place is not in either schema's own files.
};

struct DiffResult {
  std::optional<Verdict> verdict;  ///< None if there was an error.
  std::vector<Change> changes;
  std::string only_old;  ///< A document that only the old schema accepts; empty if none was found.
  std::string only_new;
  std::vector<Diagnostic> diagnostics;
};

/// Compares two schemas as sets of documents. Faults come back as diagnostics, not as exceptions.
DiffResult diff(const DiffRequest& request);

}  // namespace oddsmith
