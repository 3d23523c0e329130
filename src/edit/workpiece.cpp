#include "edit/workpiece.hpp"

#include "edit/pieces.hpp"

namespace oddsmith::edit {
namespace {

void add_entries(const Markup& holder, std::string_view id, Pieces& found) {
  const auto [ident, ns] = split_id(id);
  for (Markup* each : holder.elements("attList attDef")) {
    if (each->local() == "attList") add_entries(*each, id, found);
    const bool may_mean_any =
        !each->has("ns") && has_word("change delete replace", each->token("mode"));
    if (each->token("ident") == ident &&
        (contains(ident, ':') || each->token("ns") == ns || may_mean_any))
      found.push_back(each);
  }
}

Markup* last_alive(const Pieces& pieces) {
  return pieces.empty() || is_deletion(*pieces.back()) ? nullptr : pieces.back();
}

/// The first error that `before` did not have.
void require_no_worse(const Compiled& before, const Compiled& after) {
  if (after.schema && after.diagnostics.error_count() <= before.diagnostics.error_count()) return;
  const std::vector<Diagnostic> old = before.diagnostics.sorted();
  for (const Diagnostic& each : after.diagnostics.sorted()) {
    if (each.severity == Severity::error && std::none_of(old.begin(), old.end(), [&](auto& other) {
          return other.message == each.message;
        }))
      refuse(each.message, each.hint);
  }
  refuse("the ODD would no longer compile");
}

}  // namespace

const Declaration& Target::in(const Compiled& compiled) const {
  if (key.empty()) return compiled.schema.value().settings;
  if (attribute.empty()) return compiled.present(key);
  const Attribute* found = find_attribute(compiled.present(key), attribute);
  if (found == nullptr)
    refuse(fmt::format("'{}' has no attribute '{}'", key, split_id(attribute).first));
  if (!item) return found->spec;
  const ValueItem* value = find_value(found->spec, *item);
  if (value == nullptr) refuse(fmt::format("the attribute has no value '{}'", *item));
  return *value;
}

Workpiece::Workpiece(std::shared_ptr<const Compiled> start, const Compiler& compiler)
    : compiler_(compiler) {
  if (!start->schema) refuse("the ODD does not compile", "mend it in the source first");
  reset(std::move(start));
}

void Workpiece::reset(std::shared_ptr<const Compiled> compiled) {
  history_.push_back(std::move(compiled));
  const xml::Node& root = *now().document->elements().begin();
  root_ = now().is_own(root) ? Markup::read(now().text, root.offset) : nullptr;
  if (!root_) refuse("this file only includes another", "open that one");
  head_ = now().text.substr(0, root.offset);
  tail_ = now().text.substr(root.offset + root_->print().size());
  by_offset_.clear();
  index(*root_);
}

void Workpiece::index(Markup& piece) {
  by_offset_[piece.offset()] = &piece;
  for (Markup* each : piece.elements()) index(*each);
}

const Compiled& Workpiece::refresh() {
  std::string text = head_ + root_->print() + tail_;
  if (text == now().text) return now();
  auto next = compiler_(std::move(text));
  if (!next->schema) require_no_worse(*history_.front(), *next);
  reset(std::move(next));
  return now();
}

std::shared_ptr<const Compiled> Workpiece::finish() && {
  require_no_worse(*history_.front(), refresh());
  return history_.back();
}

Markup* Workpiece::piece_for(const xml::Node* node) const {
  const auto found =
      node != nullptr && now().is_own(*node) ? by_offset_.find(node->offset) : by_offset_.end();
  return found == by_offset_.end() ? nullptr : found->second;
}

Markup& Workpiece::schema_spec() const {
  Markup* found = piece_for(schema().settings.origin);
  if (found == nullptr)
    refuse(fmt::format("the schemaSpec stands in '{}'", schema().settings.origin->source->name),
           "open that file to change it");
  return *found;
}

Pieces Workpiece::pieces_of(const Target& target) const {
  if (target.key.empty()) return {&schema_spec()};
  Pieces specs;
  for (const xml::Node* node : now().own_declarations(target.key)) specs.push_back(piece_for(node));
  if (target.attribute.empty()) return specs;
  Pieces entries;
  for (const Markup* spec : specs) add_entries(*spec, target.attribute, entries);
  return target.item
             ? children_with(children_of(entries, "valList"), "valItem", "ident", *target.item)
             : entries;
}

Markup& Workpiece::spec_to_change(const std::string& key) {
  if (key.empty()) return schema_spec();
  const Spec& spec = now().present(key);
  if (Markup* own = piece_for(&spec.latest())) return *own;
  return schema_spec().append(opening_of(spec, "change"));
}

Markup& Workpiece::piece_to_change(const Target& target) {
  target.in(now());
  Markup& spec = spec_to_change(target.key);
  if (target.attribute.empty()) return spec;
  Pieces entries;
  add_entries(spec, target.attribute, entries);
  Markup* entry = last_alive(entries);
  if (entry == nullptr)
    entry = &attribute_list_in(spec).append(
        entry_for(now().present(target.key), target.attribute, "change"));
  if (!target.item) return *entry;
  Markup& list = list_in(*entry, "valList");
  Markup* item = last_alive(children_with({&list}, "valItem", "ident", *target.item));
  return item != nullptr ? *item
                         : list.append({"valItem", {{"ident", *target.item}, {"mode", "change"}}});
}

void Workpiece::change(const Target& target, const Property& property) {
  const auto before = history_.back();
  const bool was_untouched = pieces_of(target).empty();
  property.write(piece_to_change(target));
  const std::string wanted = property.read(refresh());
  if (wanted == property.read(*before) &&
      now().diagnostics.error_count() <= before->diagnostics.error_count())
    return reset(before);
  if (was_untouched) return;
  const auto written = history_.back();
  for (Markup* holder : pieces_of(target)) {
    property.erase(*holder);
    tidy(*holder);
  }
  if (property.read(refresh()) != wanted) reset(written);
}

}  // namespace oddsmith::edit
