#include <fmt/core.h>

#include "analysis/inference/plan.hpp"
#include "core/base/unique_names.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::inference {
namespace {

/// Its members may stand almost anywhere in a TEI document.
constexpr std::string_view global_class = "model.global";

class UnknownNames {
 public:
  UnknownNames(const CorpusUsage& usage, const Vocabulary& source, Plan& plan,
               std::vector<Diagnostic>& diagnostics)
      : usage_(usage), source_(source), plan_(plan), diagnostics_(diagnostics) {}

  void declare_all() {
    choose_keys();
    for (const auto& [name, used] : usage_.elements) {
      if (const KnownElement* known = source_.find(name)) {
        add_attributes(name, used, *known);
        make_room_in(*known->spec, used);
      } else {
        report(fmt::format("<{}>", name.local), name, used.count, used.first,
               source_.odd().specs.idents(SpecKind::element));
        if (keys_.contains(name)) declare_element(name, used);
      }
    }
  }

 private:
  void choose_keys() {
    UniqueNames taken;
    for (const Spec& spec : source_.odd().specs) taken.reserve(std::string(spec.key));
    for (const auto& [name, used] : usage_.elements) {
      if (const KnownElement* known = source_.find(name)) {
        keys_[name] = known->spec->key;
      } else if (source_.is_foreign(name.ns)) {
        keys_[name] = taken.make_unique_name(name.local);
      }
    }
  }

  void report(const std::string& what, const ExpandedName& name, std::size_t count,
              const Place& first, const StringViews& known) {
    std::string subject = what;
    std::string hint = "the ODD declares it";
    if (source_.is_foreign(name.ns)) {
      subject += " in the namespace " + name.ns;
    } else {
      plan_.left_out.push_back(what);
      const auto nearest = closest_match(name.local, known);
      hint = "the ODD does not allow it; " +
             (nearest ? fmt::format("the nearest name is '{}'", *nearest)
                      : "correct it, or put it in a namespace of your own");
    }
    const std::string times = count == 1 ? "once" : fmt::format("{} times", count);
    diagnostics_.push_back(
        to_diagnostic({Code::not_in_source,
                       {},
                       fmt::format("the source has no {}, which is used {}", subject, times),
                       hint},
                      first));
  }

  SpecChange& change_of(const std::string& key) {
    SpecChange& change = plan_.elements[key];
    change.ident = key;
    return change;
  }

  static AttributeIdent ident_for(const ExpandedName& name) {
    return name.ns == ns::xml ? AttributeIdent{"xml:" + name.local}
                              : AttributeIdent{name.local, name.ns};
  }

  void add_attributes(const ExpandedName& element, const ElementUsage& used,
                      const KnownElement& known) {
    StringViews names;
    for (const auto& entry : known.attributes) names.push_back(entry.first.local);
    for (const auto& [name, attribute] : used.attributes) {
      if (known.has_attribute(name)) continue;
      report(fmt::format("@{} on <{}>", ident_for(name).ident, element.local), name,
             attribute.count, attribute.first, names);
      if (source_.is_foreign(name.ns))
        change_of(keys_.at(element)).added.push_back(ident_for(name));
    }
  }

  void allow_children(const ElementUsage& used, SpecChange& change) const {
    change.holds_text = used.has_text;
    change.children.emplace();
    for (const ExpandedName& child : used.children) {
      if (keys_.contains(child)) change.children->push_back(keys_.at(child));
    }
  }

  void declare_element(const ExpandedName& name, const ElementUsage& used) {
    SpecChange& change = change_of(keys_.at(name));
    change.mode = Mode::add;
    change.declared_name = name;
    allow_children(used, change);
    for (const auto& entry : used.attributes) change.added.push_back(ident_for(entry.first));
  }

  /// A new element joins the global class if its parent takes that. Otherwise the parent is given
  /// the content that it has in the documents.
  void make_room_in(const Spec& parent, const ElementUsage& used) {
    for (const ExpandedName& child : used.children) {
      if (source_.find(child) != nullptr || !keys_.contains(child)) continue;
      if (parent.content &&
          keys_reached_from(*parent.content, source_.odd().specs).contains(global_class)) {
        change_of(keys_.at(child)).joined_class = global_class;
      } else {
        allow_children(used, change_of(std::string(parent.key)));
      }
    }
  }

  const CorpusUsage& usage_;
  const Vocabulary& source_;
  Plan& plan_;
  std::vector<Diagnostic>& diagnostics_;
  std::map<ExpandedName, std::string> keys_;  ///< It has each element that the ODD will have.
};

}  // namespace

void declare_unknown_names(const CorpusUsage& usage, const Vocabulary& source, Plan& plan,
                           std::vector<Diagnostic>& diagnostics) {
  UnknownNames(usage, source, plan, diagnostics).declare_all();
}

}  // namespace oddsmith::inference
