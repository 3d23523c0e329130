#include "analysis/ide/document.hpp"

namespace oddsmith::ide {
namespace {

/// What the schema does not have may contain anything, and may stand anywhere.
bool may_contain(validation::ValidatorState& validator, std::string_view parent,
                 std::string_view child) {
  bool is_parent_known = false;
  bool is_child_known = false;
  for (const grammar::ElementPattern* each : validator.simplified_grammar.reachable_elements()) {
    const NameClass& names = each->names();
    is_parent_known = is_parent_known || names.local == parent;
    if (names.local != child) continue;
    is_child_known = true;
    const grammar::NameId name = validator.derivatives.name(names.ns.value_or(""), child);
    for (const SimplePattern* holder : validator.recovery.parents_of(name)) {
      if (holder->element->names().local == parent) return true;
    }
  }
  return !is_parent_known || !is_child_known;
}

SyntaxTree::MayContain containment_in(validation::ValidatorState* validator) {
  if (validator == nullptr) return {};
  using Names = std::pair<std::string_view, std::string_view>;
  return [validator, known = std::map<Names, bool>()](std::string_view parent,
                                                      std::string_view child) mutable {
    const auto [entry, is_new] = known.try_emplace({parent, child});
    if (is_new) entry->second = may_contain(*validator, parent, child);
    return entry->second;
  };
}

}  // namespace

Document::Document(std::shared_ptr<const TextDocument> file, SchemaContext context)
    : file_(std::move(file)),
      context_(std::move(context)),
      tree_(file_->text(), containment_in(context_.validator), context_.outer_namespace) {
  if (context_.validator == nullptr) return;
  walker_ = std::make_unique<GrammarWalker>(
      tree_, *context_.validator,
      context_.start != nullptr ? context_.start : context_.validator->simplified_grammar.start());
}

const CompiledOdd* Document::schema_odd() const {
  return context_.validator == nullptr ? nullptr : context_.validator->odd;
}

const patch::OddSnapshot* Document::as_odd() const {
  const patch::OddSnapshot* odd = context_.compile_as_odd ? context_.compile_as_odd() : nullptr;
  return odd != nullptr && odd->schema ? odd : nullptr;
}

std::optional<Location> locate(const Place& place, DocumentStore& store) {
  const std::string path = place.file.empty() ? "" : store.find_file(place.file);
  const auto file = path.empty() ? nullptr : store.read(path);
  if (!file) return std::nullopt;
  return file->location_of(file->range_of(place));
}

}  // namespace oddsmith::ide
