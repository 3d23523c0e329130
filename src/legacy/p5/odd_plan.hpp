#pragma once

#include "legacy/p5/usage.hpp"

/// This header decides what the ODD for converted documents must say, and writes it.
namespace oddsmith::p5 {

struct OddPlan {
  std::string source;
  std::string project_namespace;
  ProjectUsage usage;
  std::set<std::string> modules;
  /// These are the model classes of the project's own elements.
  std::map<Symbol, std::vector<std::string>> classes;
  /// Each of these elements may have these children anywhere, beside what its model allows.
  std::map<Symbol, std::set<Symbol>> further_children;
};

/// Returns an ODD with all that a source has, and a probe for each of its model classes.
std::string probing_odd(const CompiledOdd& whole, const std::string& source);

/// Selects the modules, and the classes that let the project's elements stand where they do. `p5`
/// is compiled from probing_odd().
void choose_modules_and_classes(OddPlan& plan, const Mapping& mapping, SchemaMatcher& p5);

/// Allows what the documents have and `draft`, which is compiled from the plan, does not. Returns
/// whether there was any.
bool allow_further_children(OddPlan& plan, SchemaMatcher& draft, migrate::MigrationReport& notes);

/// Tells of what the ODD adds, and of the attributes that it no longer requires.
void describe(const OddPlan& plan, migrate::MigrationReport& notes);

/// Tells whether the ODD only adds to P5, in a namespace of its own.
bool is_conformant(const OddPlan& plan);

std::string write_odd(const OddPlan& plan, const SchemaMatcher& p5);

}  // namespace oddsmith::p5
