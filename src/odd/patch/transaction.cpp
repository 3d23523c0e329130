#include "odd/patch/transaction.hpp"

#include "odd/patch/element_helpers.hpp"

namespace oddsmith::patch {
namespace {

void add_entries(const LosslessElement& parent, std::string_view id, Elements& found) {
  const auto [ident, ns] = split_id(id);
  for (LosslessElement* each : parent.elements("attList attDef")) {
    if (each->local() == "attList") add_entries(*each, id, found);
    const bool may_mean_any =
        !each->has("ns") && is_one_of("change delete replace", each->trimmed_attribute("mode"));
    if (each->trimmed_attribute("ident") == ident &&
        (contains(ident, ':') || each->trimmed_attribute("ns") == ns || may_mean_any))
      found.push_back(each);
  }
}

LosslessElement* last_undeleted(const Elements& pieces) {
  return pieces.empty() || is_deletion(*pieces.back()) ? nullptr : pieces.back();
}

/// The first error that `before` did not have.
void require_no_new_errors(const OddSnapshot& before, const OddSnapshot& after) {
  if (after.schema && after.diagnostics.error_count() <= before.diagnostics.error_count()) return;
  const std::vector<Diagnostic> old = before.diagnostics.sorted();
  for (const Diagnostic& each : after.diagnostics.sorted()) {
    if (each.severity == Severity::error && std::none_of(old.begin(), old.end(), [&](auto& other) {
          return other.message == each.message;
        }))
      reject_edit(each.message, each.hint);
  }
  reject_edit("the ODD would no longer compile");
}

}  // namespace

const Declaration& Target::in(const OddSnapshot& snapshot) const {
  if (key.empty()) return snapshot.schema.value().settings;
  if (attribute.empty()) return snapshot.require_spec(key);
  const ResolvedAttribute* found = find_attribute(snapshot.require_spec(key), attribute);
  if (found == nullptr)
    reject_edit(fmt::format("'{}' has no attribute '{}'", key, split_id(attribute).first));
  if (!item) return found->spec;
  const ValueItem* value = find_value(found->spec, *item);
  if (value == nullptr) reject_edit(fmt::format("the attribute has no value '{}'", *item));
  return *value;
}

EditTransaction::EditTransaction(std::shared_ptr<const OddSnapshot> start, const Compiler& compiler)
    : compiler_(compiler) {
  if (!start->schema) reject_edit("the ODD does not compile", "correct it in the source first");
  reset(std::move(start));
}

void EditTransaction::reset(std::shared_ptr<const OddSnapshot> snapshot) {
  history_.push_back(std::move(snapshot));
  files_.clear();
  files_.emplace("", current().texts.main);
  for (const SourceText* each : current().included_sources) files_.emplace(each->uri, each->bytes);
}

const OddSnapshot& EditTransaction::recompile() {
  OddTexts texts = current().texts;
  for (const auto& [path, file] : files_) texts.of(path) = file.print();
  if (texts == current().texts) return current();
  auto next = compiler_(std::move(texts));
  if (!next->schema) require_no_new_errors(*history_.front(), *next);
  reset(std::move(next));
  return current();
}

std::shared_ptr<const OddSnapshot> EditTransaction::finish() && {
  require_no_new_errors(*history_.front(), recompile());
  return history_.back();
}

LosslessElement* EditTransaction::element_for(const xml::Node* node) const {
  if (node == nullptr || !current().is_in_text(*node)) return nullptr;
  return files_.at(current().file_of(*node)).at(node->offset);
}

LosslessElement& EditTransaction::element_at(const std::string& file, std::size_t offset) const {
  LosslessElement* found = files_.contains(file) ? files_.at(file).at(offset) : nullptr;
  if (found == nullptr) reject_edit("no element starts at that place");
  return *found;
}

LosslessElement& EditTransaction::schema_spec() const {
  LosslessElement* found = element_for(schema().settings.origin);
  if (found == nullptr)
    reject_edit(
        fmt::format("the schemaSpec stands in '{}'", schema().settings.origin->source->name),
        "the editor changes only files in the project's folder, so open that file by itself");
  return *found;
}

Elements EditTransaction::elements_of(const Target& target) const {
  if (target.key.empty()) return {&schema_spec()};
  Elements specs;
  for (const xml::Node* node : current().own_declarations(target.key))
    specs.push_back(element_for(node));
  if (target.attribute.empty()) return specs;
  Elements entries;
  for (const LosslessElement* spec : specs) add_entries(*spec, target.attribute, entries);
  return target.item
             ? children_with(children_of(entries, "valList"), "valItem", "ident", *target.item)
             : entries;
}

LosslessElement& EditTransaction::spec_to_change(const std::string& key) {
  if (key.empty()) return schema_spec();
  const Spec& spec = current().require_spec(key);
  if (LosslessElement* own = element_for(&spec.latest())) return *own;
  return schema_spec().append(spec_stub(spec, "change"));
}

LosslessElement& EditTransaction::element_to_change(const Target& target) {
  target.in(current());
  LosslessElement& spec = spec_to_change(target.key);
  if (target.attribute.empty()) return spec;
  Elements entries;
  add_entries(spec, target.attribute, entries);
  LosslessElement* entry = last_undeleted(entries);
  if (entry == nullptr)
    entry = &attribute_list_in(spec).append(
        att_def_stub(current().require_spec(target.key), target.attribute, "change"));
  if (!target.item) return *entry;
  LosslessElement& list = list_in(*entry, "valList");
  LosslessElement* item = last_undeleted(children_with({&list}, "valItem", "ident", *target.item));
  return item != nullptr ? *item
                         : list.append({"valItem", {{"ident", *target.item}, {"mode", "change"}}});
}

void EditTransaction::change(const Target& target, const Property& property) {
  const auto before = history_.back();
  const bool was_untouched = elements_of(target).empty();
  property.write(element_to_change(target));
  const std::string wanted = property.read(recompile());
  if (wanted == property.read(*before) &&
      current().diagnostics.error_count() <= before->diagnostics.error_count()) {
    reset(before);
    return;
  }
  if (was_untouched) return;
  const auto written = history_.back();
  for (LosslessElement* parent : elements_of(target)) {
    property.erase(*parent);
    prune_if_empty(*parent);
  }
  if (property.read(recompile()) != wanted) reset(written);
}

}  // namespace oddsmith::patch
