#include <charconv>

#include "odd/patch/actions.hpp"

// The content model as a tree of blocks. A path gives the index at each level, as in "0.2".
namespace oddsmith::patch {
namespace {

bool is_group(const LosslessElement& particle) {
  return is_one_of("sequence alternate", particle.local());
}

std::size_t index_in(std::string_view text) {
  std::size_t index = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), index).ec != std::errc())
    reject_edit("that is no place in the content");
  return index;
}

LosslessElement& block_at(LosslessElement& content, const std::string& path) {
  LosslessElement* particle = &content;
  for (const std::string spaced = replace_all(path, ".", " ");
       const auto step : split_whitespace(spaced)) {
    const Elements members = particle->elements();
    if (index_in(step) >= members.size()) reject_edit("the content has changed");
    particle = members[index_in(step)];
  }
  return *particle;
}

LosslessElement& inner_block_at(LosslessElement& content, const std::string& path) {
  if (path.empty()) reject_edit("no block is named");
  return block_at(content, path);
}

bool has_relax_ng(const LosslessElement& particle) {
  const Elements members = particle.elements();
  return std::any_of(members.begin(), members.end(), [](const LosslessElement* each) {
    return is_group(*each)
               ? has_relax_ng(*each)
               : !is_one_of(
                     "elementRef classRef macroRef dataRef textNode empty anyElement valList",
                     each->local());
  });
}

/// Without comments, and with attributes in one order.
std::string fingerprint(xml::ElementValue particle) {
  std::sort(particle.attributes.begin(), particle.attributes.end());
  std::string text = particle.name + '(';
  for (const auto& [name, value] : particle.attributes)
    text += name.ends_with("Occurs") && value == "1" ? "" : fmt::format("{}={} ", name, value);
  for (xml::ElementValue& member : particle.children)
    text += member.is_element() ? fingerprint(std::move(member)) : "";
  return text + ')';
}

/// The first change copies the whole model, as ODD has no way to change a part of one.
void change_content(EditTransaction& transaction, const Edit& edit,
                    const std::function<void(LosslessElement& content)>& change,
                    bool starts_afresh = false) {
  const Target target(edit[Field::key]);
  const Spec& spec = transaction.current().require_spec(target.key);
  if (spec.is_class()) reject_edit("a class has no content");
  const auto start =
      starts_afresh ? xml::ElementValue{"content"} : pure_content(transaction.current(), spec);
  if (!start)
    reject_edit("only RELAX NG can say this content", "change it in the source, or start again");
  transaction.change(target,
                     {[&](const OddSnapshot& snapshot) {
                        return fingerprint(pure_content(snapshot, snapshot.require_spec(target.key))
                                               .value_or(xml::ElementValue{}));
                      },
                      [&](LosslessElement& parent) {
                        LosslessElement* content = parent.child("content");
                        if (content == nullptr || starts_afresh || has_relax_ng(*content))
                          content = &replace_part(parent, *start);
                        change(*content);
                        if (content->elements().empty()) content->append({"empty"});
                      },
                      [](LosslessElement& parent) {
                        remove_and_prune(is_change(parent) ? parent.child("content") : nullptr);
                      }});
}

void make_group(LosslessElement& particle, const std::string& kind) {
  if (!is_one_of("sequence alternate interleave", kind))
    reject_edit(fmt::format("'{}' is not a kind of group", kind));
  particle.rename(kind == "alternate" ? "alternate" : "sequence");
  particle.set("preserveOrder", kind == "interleave" ? "false" : "");
}

/// The values that stay keep their descriptions.
void set_values(LosslessElement& list, const std::string& values) {
  const StringViews wanted = split_whitespace(values);
  for (LosslessElement* item : list.elements("valItem")) {
    if (!contains(wanted, item->trimmed_attribute("ident"))) item->remove();
  }
  for (const auto value : wanted) {
    if (children_with({&list}, "valItem", "ident", value).empty())
      list.append({"valItem", {{"ident", std::string(value)}}});
  }
}

xml::ElementValue new_block(const OddSnapshot& snapshot, const std::string& kind,
                            const std::string& value) {
  if (is_one_of("sequence alternate interleave", kind)) return {"sequence"};
  if (is_one_of("textNode empty anyElement", kind)) return {kind};
  if (kind == "valList") return {kind, {{"type", "closed"}}};
  if (kind == "dataName") return {"dataRef", {{"name", value}}};
  if (kind != "reference") reject_edit(fmt::format("'{}' is not a kind of block", kind));
  const Spec& spec = snapshot.require_spec(value);
  if (spec.kind == SpecKind::attribute_class)
    reject_edit("an attribute class has no place in content");
  return {std::string(reference_tag(spec.kind)), {{"key", value}}};
}

/// The content holds one block, so a second goes into a sequence with it.
LosslessElement& ensure_container(LosslessElement& parent) {
  if (is_group(parent)) return parent;
  if (parent.local() != "content") reject_edit("only a group can hold blocks");
  const Elements members = parent.elements();
  if (members.size() == 1 && members.front()->local() == "empty") members.front()->remove();
  return parent.elements().size() == 1 ? members.front()->wrap({"sequence"}) : parent;
}

/// The other way round.
void drop_needless_sequence(LosslessElement& content) {
  const Elements top = content.elements();
  if (top.size() != 1 || top.front()->local() != "sequence" || !top.front()->has_only("") ||
      top.front()->elements().size() != 1 || top.front()->inner().find("<!--") != std::string::npos)
    return;
  top.front()->elements().front()->move_to(content, top.front());
  top.front()->remove();
}

}  // namespace

void insert_particle(EditTransaction& transaction, const Edit& edit) {
  const xml::ElementValue particle =
      new_block(transaction.current(), edit[Field::kind], edit[Field::value]);
  change_content(transaction, edit, [&](LosslessElement& content) {
    LosslessElement& made = ensure_container(block_at(content, edit[Field::path])).append(particle);
    if (is_group(made)) make_group(made, edit[Field::kind]);
    if (particle.name == "valList") set_values(made, edit[Field::value]);
  });
}

void remove_particle(EditTransaction& transaction, const Edit& edit) {
  change_content(transaction, edit, [&](LosslessElement& content) {
    inner_block_at(content, edit[Field::path]).remove();
    drop_needless_sequence(content);
  });
}

/// `index` is the place among the members of `to` as they are before the move.
void move_particle(EditTransaction& transaction, const Edit& edit) {
  if ((edit[Field::to] + '.').starts_with(edit[Field::path] + '.'))
    reject_edit("a group cannot go into itself");
  change_content(transaction, edit, [&](LosslessElement& content) {
    LosslessElement& particle = inner_block_at(content, edit[Field::path]);
    LosslessElement& group = block_at(content, edit[Field::to]);
    if (!is_group(group) && &group != particle.parent())
      reject_edit("only a group can hold blocks");
    const Elements members = group.elements();
    const std::size_t index = std::min(index_in(edit[Field::index]), members.size());
    const LosslessElement* previous = index == 0 ? nullptr : members[index - 1];
    if (previous != &particle) particle.move_to(group, previous);
  });
}

void wrap_particle(EditTransaction& transaction, const Edit& edit) {
  change_content(transaction, edit, [&](LosslessElement& content) {
    make_group(inner_block_at(content, edit[Field::path]).wrap({"sequence"}), edit[Field::kind]);
  });
}

void set_particle(EditTransaction& transaction, const Edit& edit) {
  change_content(transaction, edit, [&](LosslessElement& content) {
    LosslessElement& particle = inner_block_at(content, edit[Field::path]);
    if (edit.has(Field::kind) && is_group(particle)) {
      make_group(particle, edit[Field::kind]);
      return;
    }
    if (edit.has(Field::value) && particle.local() == "valList") {
      set_values(particle, edit[Field::value]);
      return;
    }
    if (edit.has(Field::value) && particle.local() == "dataRef" && particle.has("name")) {
      particle.set("restriction", edit[Field::value]);
      return;
    }
    if (!edit.has(Field::min) || !takes_count(particle.local()))
      reject_edit("this block has no such property", "put it into a group");
    write_count(particle, edit);
  });
}

void clear_content(EditTransaction& transaction, const Edit& edit) {
  change_content(
      transaction, edit, [](LosslessElement& /*content*/) {}, true);
}

}  // namespace oddsmith::patch
