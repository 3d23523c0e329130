#include "analysis/ide/attribute_info.hpp"

#include "analysis/validation/provenance.hpp"
#include "schema/grammar/ids.hpp"

namespace oddsmith::ide {
namespace {

class ValueCollector {
 public:
  explicit ValueCollector(AttributeInfo& info) : info_(info) {}

  void add(std::string_view value, std::string_view description) {
    if (!value.empty() && seen_.insert(value).second)
      info_.values.push_back({std::string(value), normalize_space(description)});
  }

  void add_leaves_of(const SimplePattern* pattern) {
    grammar::for_each_leaf(pattern, [&](const SimplePattern& leaf) { add_leaf(leaf); });
  }

 private:
  void add_leaf(const SimplePattern& leaf) {
    using grammar::IdType;
    using grammar::Kind;
    if (leaf.kind == Kind::attribute || leaf.kind == Kind::list) {
      info_.is_list = info_.is_list || leaf.kind == Kind::list;
      add_leaves_of(leaf.first);
    } else if (leaf.kind == Kind::value) {
      add(leaf.leaf->as<term::Value>()->text, leaf.leaf->documentation);
    } else if (leaf.kind == Kind::data && leaf.leaf->as<term::Data>()->type == "boolean") {
      add("true", "");
      add("false", "");
    } else {
      info_.is_closed = false;
      const IdType type = leaf.kind == Kind::data ? grammar::id_type(leaf) : IdType::none;
      if (type == IdType::idref || type == IdType::idrefs) info_.role = ValueRole::idrefs;
      info_.is_list = info_.is_list || type == IdType::idrefs;
    }
  }

  AttributeInfo& info_;
  std::set<std::string_view> seen_;
};

}  // namespace

AttributeInfo attribute_info(const SimplePattern* attributes, const Spec* owner,
                             validation::ValidatorState& validator) {
  const CompiledOdd* odd = validator.odd;
  AttributeInfo info{grammar::members_of(attributes).front()};
  info.spec = validation::ProvenanceFinder(odd).find(owner, names_of(*info.pattern).describe());
  ValueCollector values(info);
  values.add_leaves_of(attributes);
  // An open list leaves no trace in the grammar.
  if (info.spec != nullptr && info.spec->values && !info.is_closed) {
    for (const ValueItem& item : info.spec->values->items)
      values.add(item.ident, item.summary(odd->settings.documentation_languages));
  }
  const pointers::AttributeRole role = validator.roles.of(*attributes);
  if (role == pointers::AttributeRole::id) info.role = ValueRole::id;
  if (role == pointers::AttributeRole::pointer) info.role = ValueRole::pointers;
  return info;
}

std::optional<AttributeInfo> attribute_info(const Document& document, const ElementSyntax& element,
                                            const AttributeSyntax& attribute) {
  GrammarWalker* walker = document.walker();
  const SimplePattern* patterns =
      walker == nullptr ? nullptr : walker->patterns_of(attribute, element);
  if (patterns == nullptr) return std::nullopt;
  return attribute_info(patterns, walker->pattern_of(element)->spec, walker->validator());
}

std::vector<ValueInfo> content_values(const SimplePattern* state,
                                      validation::ValidatorState& validator) {
  AttributeInfo info;
  ValueCollector(info).add_leaves_of(validator.recovery.next(state, grammar::data_flag));
  return std::move(info.values);
}

}  // namespace oddsmith::ide
