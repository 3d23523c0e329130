#pragma once

#include <map>
#include <set>

#include "core/limits/expansion_budget.hpp"
#include "schema/dtd/dtd.hpp"

/// This header guards against entities that expand without measure, as in the "billion laughs"
/// attack.
namespace oddsmith::sgml {

/// OpenSP cannot be stopped inside a literal or a content model, however large or deep it grows. So
/// this works out beforehand what the text may come to, and throws DiagnosticError if that is past
/// a limit. It counts all that looks like a reference, even in a comment.
class ExpansionEstimator {
 public:
  void open(const SourceText& file);
  void declare(const dtd::Entity& entity);

 private:
  /// The key is the name of an entity, with its '%' or '&'.
  using Counts = std::map<std::string, std::size_t, std::less<>>;

  struct Entity {
    SourceLocation at;
    std::size_t size;
    Counts references;
    bool is_open = false;
  };

  static Counts references_in(std::string_view text);
  void use(const std::string& name, std::size_t times, std::size_t depth);

  ExpansionBudget expansion_;
  std::set<std::string> uris_;
  std::map<std::string, Entity> entities_;
  Counts awaited_;  ///< These are the uses of what is not declared yet.
};

}  // namespace oddsmith::sgml
