#include "analysis/inference/plan.hpp"

namespace oddsmith::inference {
namespace {

/// ODD drops a reference to an element that is not selected. In `(a, b) | c` with no `a`, that
/// would newly allow `b` by itself, and so `a` must be selected too.
class RequiredElements {
 public:
  RequiredElements(CorpusUsage& usage, const Vocabulary& source)
      : usage_(usage), odd_(source.odd()) {}

  void add_for(const Spec& element) {
    if (element.content) visit(*element.content, Emptiness::forbidden);
  }

 private:
  /// It says whether the place of a pattern may stay empty in the source.
  enum class Emptiness { allowed, forbidden };

  ExpandedName name_of(const Spec& element) const {
    return {std::string(odd_.settings.namespace_of(element)), odd_.settings.name_of(element)};
  }

  const Spec* target_of(const Pattern& pattern, SpecKind kind) const {
    const auto* reference = pattern.as<term::Reference>();
    const Spec* spec = reference == nullptr ? nullptr : odd_.specs.find(reference->key);
    return spec != nullptr && spec->kind == kind ? spec : nullptr;
  }

  const Pattern* macro_content_of(const Pattern& pattern) const {
    const Spec* macro = target_of(pattern, SpecKind::macro);
    return macro != nullptr && macro->content ? &*macro->content : nullptr;
  }

  /// Returns an element that a pattern names, if it names nothing but elements that are not
  /// selected.
  const Spec* find_if_all_dropped(const Pattern& pattern) const {
    if (const Spec* element = target_of(pattern, SpecKind::element))
      return usage_.elements.contains(name_of(*element)) ? nullptr : element;
    if (const Pattern* content = macro_content_of(pattern)) return find_if_all_dropped(*content);
    if (!pattern.is<term::Group>() || pattern.children.empty()) return nullptr;
    const bool are_all_dropped =
        std::all_of(pattern.children.begin(), pattern.children.end(),
                    [&](const Pattern& each) { return find_if_all_dropped(each) != nullptr; });
    return are_all_dropped ? find_if_all_dropped(pattern.children.front()) : nullptr;
  }

  void visit(const Pattern& pattern, Emptiness emptiness) {
    if (pattern.occurs.min == 0) emptiness = Emptiness::allowed;
    if (const Pattern* content = macro_content_of(pattern)) visit(*content, emptiness);
    if (!pattern.is<term::Group>() ||
        (emptiness == Emptiness::allowed && find_if_all_dropped(pattern) != nullptr))
      return;
    const bool is_choice = pattern.is_group(Connector::alternate);
    for (const Pattern& child : pattern.children) {
      if (const Spec* dropped =
              is_choice || child.occurs.min == 0 ? nullptr : find_if_all_dropped(child))
        usage_.elements.try_emplace(name_of(*dropped));
      visit(child, is_choice ? emptiness : Emptiness::forbidden);
    }
  }

  CorpusUsage& usage_;
  const CompiledOdd& odd_;
};

}  // namespace

void add_required_elements(CorpusUsage& usage, const Vocabulary& source, const Plan& plan) {
  // An element that is added may require others, so this goes on until none is.
  for (std::size_t count = 0;
       std::exchange(count, usage.elements.size()) != usage.elements.size();) {
    for (const auto& entry : usage.elements) {
      const KnownElement* known = source.find(entry.first);
      if (known == nullptr || known->spec == nullptr) continue;
      const auto change = plan.elements.find(std::string(known->spec->key));
      const bool has_new_content = change != plan.elements.end() && change->second.children;
      if (!has_new_content) RequiredElements(usage, source).add_for(*known->spec);
    }
  }
}

}  // namespace oddsmith::inference
