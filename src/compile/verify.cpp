#include "compile/verify.hpp"

#include <fmt/core.h>

#include <set>
#include <unordered_set>

#include "grammar/grammar.hpp"
#include "grammar/ids.hpp"
#include "grammar/restrictions.hpp"

namespace oddsmith::compile {
namespace {

class Verifier {
 public:
  Verifier(const Draft& draft, const Definitions& definitions, Diagnostics& diagnostics)
      : draft_(draft), diagnostics_(diagnostics), grammar_(definitions, diagnostics) {
    for (const auto& definition : definitions.named)
      definitions_.emplace(definition.name, &definition);
  }

  void run() {
    grammar::check_restrictions(grammar_, diagnostics_);
    const auto usable = grammar_.usable_elements();
    std::set<std::string_view> reachable;
    for (const grammar::Element* element : grammar_.reachable_elements()) {
      if (element->spec == nullptr || element->spec->kind != SpecKind::element) continue;
      reachable.insert(element->spec->key);
      if (!usable.contains(element)) report_unusable(*element);
    }
    for (const auto& [key, finding] : draft_.reservations) {
      if (reachable.contains(key)) diagnostics_.warning(finding);
    }
    for (const auto& spec : draft_.specs) {
      if (spec.kind == SpecKind::element && !reachable.contains(spec.key)) report_unreachable(spec);
    }
    check_start();
    for (const auto& clash : grammar::find_id_clashes(grammar_, diagnostics_)) report(clash);
  }

 private:
  /// An element of a module may be there for other schemas.
  void report_unreachable(const Spec& spec) {
    const bool is_new =
        spec.selected_by == nullptr && (spec.module.empty() || spec.origin->token("mode") == "add");
    if (!is_new || diagnostics_.error_count() > 0) return;
    diagnostics_.warning({"unreachable-element", spec.position(),
                          fmt::format("no document can contain '{}'", spec.ident),
                          "make it a member of a model class that is used, or name it in a content "
                          "model or in 'start'"});
  }

  void check_start() {
    if (grammar_.start()->kind != grammar::Kind::not_allowed || diagnostics_.error_count() > 0)
      return;
    diagnostics_.error({"no-start", draft_.settings.origin->position_of("start"),
                        "no element can be the root", "what 'start' names has no members"});
  }

  /// The first class with no members that `pattern` cannot do without.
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
  void report_unusable(const grammar::Element& element) {
    const Spec& spec = *element.spec;
    const bool is_own =
        !diagnostics_.is_muted(spec.latest().position()) || spec.selected_by == nullptr;
    const Position at =
        is_own ? spec.position() : spec.selected_by->value_position("include", spec.ident);
    if (element.content->kind == grammar::Kind::not_allowed) {
      const Spec* cause = empty_class_in(element.pattern->children.front());
      diagnostics_.warning(
          {"unusable-element", at,
           cause == nullptr
               ? fmt::format("'{}' can never be valid: its content model matches nothing",
                             spec.ident)
               : fmt::format(
                     "'{}' can never be valid: it requires a member of '{}', which has none",
                     spec.ident, cause->ident),
           fmt::format("add what it needs, or leave '{}' out", spec.ident)});
    } else if (!grammar::can_do_without(element.content, element)) {
      diagnostics_.warning(
          {"unusable-element", at,
           fmt::format("'{}' can never be valid: it must contain itself", spec.ident),
           fmt::format("give its content model another way to end, or leave '{}' out",
                       spec.ident)});
    }
  }

  void report(const grammar::IdClash& clash) {
    const xml::Node& wildcard = *clash.wildcard->pattern->origin;
    const std::string_view ns = clash.holder_name->ns.value_or("");
    const bool follows_default = wildcard.local() == "anyElement" &&
                                 !wildcard.attribute("except") && !wildcard.attribute("require");
    const bool is_users = !diagnostics_.is_muted(wildcard.position());
    if (!clashes_.emplace(follows_default ? nullptr : &wildcard, ns).second) return;
    const Position holder = clash.holder->pattern->position();
    diagnostics_.warning(
        {"id-clash",
         follows_default ? draft_.settings.origin->position_of("defaultExceptions")
         : is_users      ? wildcard.position()
                         : holder,
         fmt::format("a wildcard also matches '{}', whose attribute '{}' is an ID; validators that "
                     "check IDs refuse such a grammar",
                     clash.holder_name->describe(), clash.attribute_name->describe()),
         ns.empty()
             ? "put the vocabulary in a namespace and except that, or turn ID checks off (jing -i)"
             : fmt::format("{} {}",
                           follows_default ? "add to defaultExceptions the namespace"
                                           : "except from the wildcard the namespace",
                           ns),
         wildcard.position(), "the wildcard is here"});
  }

  const Draft& draft_;
  Diagnostics& diagnostics_;
  grammar::Grammar grammar_;
  std::unordered_map<std::string_view, const Definition*> definitions_;
  std::set<std::pair<const xml::Node*, std::string_view>> clashes_;
};

}  // namespace

void verify(const Draft& draft, const Definitions& definitions, Diagnostics& diagnostics) {
  Verifier(draft, definitions, diagnostics).run();
}

}  // namespace oddsmith::compile
