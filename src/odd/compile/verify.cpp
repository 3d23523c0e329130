#include "odd/compile/verify.hpp"

#include <fmt/core.h>

#include <set>
#include <unordered_set>

#include "schema/grammar/grammar.hpp"
#include "schema/grammar/ids.hpp"
#include "schema/grammar/restrictions.hpp"

namespace oddsmith::compile {
namespace {

class Verifier {
 public:
  Verifier(const WorkingSchema& working, const RngGrammar& rng_grammar, Diagnostics& diagnostics)
      : working_(working), diagnostics_(diagnostics), grammar_(rng_grammar, diagnostics) {
    for (const auto& definition : rng_grammar.named)
      definitions_.emplace(definition.name, &definition);
  }

  void run() {
    grammar::check_restrictions(grammar_, diagnostics_);
    const auto usable = grammar_.satisfiable_elements();
    std::set<std::string_view> reachable;
    for (const grammar::ElementPattern* element : grammar_.reachable_elements()) {
      if (element->spec == nullptr || element->spec->kind != SpecKind::element) continue;
      reachable.insert(element->spec->key);
      if (!usable.contains(element)) report_unusable(*element);
    }
    for (const auto& [key, message] : working_.deferred_warnings) {
      if (reachable.contains(key)) diagnostics_.add(message);
    }
    for (const auto& spec : working_.specs) {
      if (spec.kind == SpecKind::element && !reachable.contains(spec.key)) report_unreachable(spec);
    }
    check_start();
    for (const auto& conflict : grammar::find_id_type_conflicts(grammar_, diagnostics_))
      report(conflict);
  }

 private:
  /// An element of a module may be there for other schemas.
  void report_unreachable(const Spec& spec) {
    const bool is_new = spec.selected_by == nullptr &&
                        (spec.module.empty() || spec.origin->trimmed_attribute("mode") == "add");
    if (!is_new || diagnostics_.error_count() > 0) return;
    diagnostics_.add({Code::unreachable_element, spec.location(),
                      fmt::format("no document can contain '{}'", spec.ident),
                      "make it a member of a model class that is used, or name it in a content "
                      "model or in 'start'"});
  }

  void check_start() {
    if (grammar_.start()->kind != grammar::Kind::not_allowed || diagnostics_.error_count() > 0)
      return;
    diagnostics_.add(Severity::error,
                     {Code::no_start, working_.settings.origin->location_of("start"),
                      "no element can be the root", "what 'start' names has no members"});
  }

  /// Returns the first class with no members that `pattern` cannot do without.
  const Spec* empty_class_in(const Pattern& pattern) const {
    if (pattern.occurs.min == 0 || pattern.is<term::Element>()) return nullptr;
    if (const auto* reference = pattern.as<term::Reference>()) {
      if (grammar_.named(reference->key)->kind != grammar::Kind::not_allowed) return nullptr;
      const Definition& definition = *definitions_.at(reference->key);
      const bool is_class = definition.spec != nullptr && definition.spec->is_class();
      return is_class ? definition.spec : empty_class_in(definition.pattern);
    }
    for (const auto& child : pattern.children) {
      if (const Spec* found = empty_class_in(child)) return found;
    }
    return nullptr;
  }

  /// An element that fails only because another does is left to that one's warning.
  void report_unusable(const grammar::ElementPattern& element) {
    const Spec& spec = *element.spec;
    const bool is_own =
        !diagnostics_.is_external(spec.latest().location()) || spec.selected_by == nullptr;
    const SourceLocation at =
        is_own ? spec.location() : spec.selected_by->value_location("include", spec.ident);
    if (element.content->kind == grammar::Kind::not_allowed) {
      const Spec* cause = empty_class_in(element.pattern->children.front());
      diagnostics_.add(
          {Code::unusable_element, at,
           cause == nullptr
               ? fmt::format("'{}' can never be valid: its content model matches nothing",
                             spec.ident)
               : fmt::format(
                     "'{}' can never be valid: it requires a member of '{}', which has none",
                     spec.ident, cause->ident),
           fmt::format("add what it needs, or leave '{}' out", spec.ident)});
    } else if (!grammar::is_optional_in(element.content, element)) {
      diagnostics_.add({Code::unusable_element, at,
                        fmt::format("'{}' can never be valid: it must contain itself", spec.ident),
                        fmt::format("give its content model another way to end, or leave '{}' out",
                                    spec.ident)});
    }
  }

  void report(const grammar::IdTypeConflict& conflict) {
    const xml::Node& wildcard = *conflict.wildcard->pattern->origin;
    const std::string_view ns = conflict.element_name->ns.value_or("");
    const bool follows_default = wildcard.local() == "anyElement" &&
                                 !wildcard.attribute("except") && !wildcard.attribute("require");
    const bool is_user_written = !diagnostics_.is_external(wildcard.location());
    if (!conflicts_.emplace(follows_default ? nullptr : &wildcard, ns).second) return;
    SourceLocation at = conflict.parent->pattern->location();
    if (follows_default) {
      at = working_.settings.origin->location_of("defaultExceptions");
    } else if (is_user_written) {
      at = wildcard.location();
    }
    diagnostics_.add(
        {Code::id_clash, at,
         fmt::format("a wildcard also matches '{}', whose attribute '{}' is an ID; validators that "
                     "check IDs refuse such a grammar",
                     conflict.element_name->describe(), conflict.attribute_name->describe()),
         ns.empty()
             ? "put the vocabulary in a namespace and except that, or turn ID checks off (jing -i)"
             : fmt::format("{} {}",
                           follows_default ? "add to defaultExceptions the namespace"
                                           : "except from the wildcard the namespace",
                           ns),
         wildcard.location(), "the wildcard is here"});
  }

  const WorkingSchema& working_;
  Diagnostics& diagnostics_;
  grammar::Grammar grammar_;
  std::unordered_map<std::string_view, const Definition*> definitions_;
  std::set<std::pair<const xml::Node*, std::string_view>> conflicts_;
};

}  // namespace

void verify(const WorkingSchema& working, const RngGrammar& rng_grammar, Diagnostics& diagnostics) {
  Verifier(working, rng_grammar, diagnostics).run();
}

}  // namespace oddsmith::compile
