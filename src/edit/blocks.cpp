#include <charconv>

#include "edit/actions.hpp"

// The content model as a tree of blocks. A path gives the index at each level, as in "0.2".
namespace oddsmith::edit {
namespace {

bool is_group(const Markup& block) { return has_word("sequence alternate", block.local()); }

std::size_t index_in(std::string_view text) {
  std::size_t index = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), index).ec != std::errc())
    refuse("that is no place in the content");
  return index;
}

Markup& block_at(Markup& content, const std::string& path) {
  Markup* block = &content;
  for (const std::string spaced = replace_all(path, ".", " "); const auto step : words(spaced)) {
    const Pieces members = block->elements();
    if (index_in(step) >= members.size()) refuse("the content has changed");
    block = members[index_in(step)];
  }
  return *block;
}

Markup& inner_block_at(Markup& content, const std::string& path) {
  if (path.empty()) refuse("no block is named");
  return block_at(content, path);
}

bool has_relax_ng(const Markup& block) {
  const Pieces members = block.elements();
  return std::any_of(members.begin(), members.end(), [](const Markup* each) {
    return is_group(*each)
               ? has_relax_ng(*each)
               : !has_word("elementRef classRef macroRef dataRef textNode empty anyElement valList",
                           each->local());
  });
}

/// Without comments, and with attributes in one order.
std::string fingerprint(xml::Sketch block) {
  std::sort(block.attributes.begin(), block.attributes.end());
  std::string text = block.name + '(';
  for (const auto& [name, value] : block.attributes)
    text += name.ends_with("Occurs") && value == "1" ? "" : fmt::format("{}={} ", name, value);
  for (xml::Sketch& member : block.children)
    text += member.is_element() ? fingerprint(std::move(member)) : "";
  return text + ')';
}

/// The first change copies the whole model, as ODD has no way to change a part of one.
void change_content(Workpiece& work, const Edit& edit,
                    const std::function<void(Markup& content)>& change,
                    bool starts_afresh = false) {
  const Target target(edit["key"]);
  const Spec& spec = work.now().present(target.key);
  if (spec.is_class()) refuse("a class has no content");
  const auto start = starts_afresh ? xml::Sketch{"content"} : pure_content(work.now(), spec);
  if (!start)
    refuse("only RELAX NG can say this content", "change it in the source, or start afresh");
  work.change(
      target,
      {[&](const Compiled& compiled) {
         return fingerprint(
             pure_content(compiled, compiled.present(target.key)).value_or(xml::Sketch{}));
       },
       [&](Markup& holder) {
         Markup* content = holder.child("content");
         if (content == nullptr || starts_afresh || has_relax_ng(*content))
           content = &replace_part(holder, *start);
         change(*content);
         if (content->elements().empty()) content->append({"empty"});
       },
       [](Markup& holder) { withdraw(is_change(holder) ? holder.child("content") : nullptr); }});
}

void make_group(Markup& block, const std::string& kind) {
  if (!has_word("sequence alternate interleave", kind))
    refuse(fmt::format("'{}' is not a kind of group", kind));
  block.rename(kind == "alternate" ? "alternate" : "sequence");
  block.set("preserveOrder", kind == "interleave" ? "false" : "");
}

/// The values that stay keep their descriptions.
void set_values(Markup& list, const std::string& values) {
  const Words wanted = words(values);
  for (Markup* item : list.elements("valItem")) {
    if (!contains(wanted, item->token("ident"))) item->remove();
  }
  for (const auto value : wanted) {
    if (children_with({&list}, "valItem", "ident", value).empty())
      list.append({"valItem", {{"ident", std::string(value)}}});
  }
}

xml::Sketch new_block(const Compiled& compiled, const std::string& kind, const std::string& value) {
  if (has_word("sequence alternate interleave", kind)) return {"sequence"};
  if (has_word("textNode empty anyElement", kind)) return {kind};
  if (kind == "valList") return {kind, {{"type", "closed"}}};
  if (kind == "dataName") return {"dataRef", {{"name", value}}};
  if (kind != "reference") refuse(fmt::format("'{}' is not a kind of block", kind));
  const Spec& spec = compiled.present(value);
  if (spec.kind == SpecKind::attribute_class) refuse("an attribute class has no place in content");
  return {std::string(reference_tag(spec.kind)), {{"key", value}}};
}

/// The content holds one block, so a second goes into a sequence with it.
Markup& room_in(Markup& holder) {
  if (is_group(holder)) return holder;
  if (holder.local() != "content") refuse("only a group can hold blocks");
  const Pieces members = holder.elements();
  if (members.size() == 1 && members.front()->local() == "empty") members.front()->remove();
  return holder.elements().size() == 1 ? members.front()->wrap({"sequence"}) : holder;
}

/// The other way round.
void drop_needless_sequence(Markup& content) {
  const Pieces top = content.elements();
  if (top.size() != 1 || top.front()->local() != "sequence" || !top.front()->has_only("") ||
      top.front()->elements().size() != 1 || top.front()->inner().find("<!--") != std::string::npos)
    return;
  top.front()->elements().front()->move_to(content, top.front());
  top.front()->remove();
}

}  // namespace

void insert_block(Workpiece& work, const Edit& edit) {
  const xml::Sketch block = new_block(work.now(), edit["kind"], edit["value"]);
  change_content(work, edit, [&](Markup& content) {
    Markup& made = room_in(block_at(content, edit["path"])).append(block);
    if (is_group(made)) make_group(made, edit["kind"]);
    if (block.name == "valList") set_values(made, edit["value"]);
  });
}

void remove_block(Workpiece& work, const Edit& edit) {
  change_content(work, edit, [&](Markup& content) {
    inner_block_at(content, edit["path"]).remove();
    drop_needless_sequence(content);
  });
}

/// `index` is the place among the members of `to` as they are before the move.
void move_block(Workpiece& work, const Edit& edit) {
  if ((edit["to"] + '.').starts_with(edit["path"] + '.')) refuse("a group cannot go into itself");
  change_content(work, edit, [&](Markup& content) {
    Markup& block = inner_block_at(content, edit["path"]);
    Markup& group = block_at(content, edit["to"]);
    if (!is_group(group) && &group != block.parent()) refuse("only a group can hold blocks");
    const Pieces members = group.elements();
    const std::size_t index = std::min(index_in(edit["index"]), members.size());
    const Markup* previous = index == 0 ? nullptr : members[index - 1];
    if (previous != &block) block.move_to(group, previous);
  });
}

void wrap_block(Workpiece& work, const Edit& edit) {
  change_content(work, edit, [&](Markup& content) {
    make_group(inner_block_at(content, edit["path"]).wrap({"sequence"}), edit["kind"]);
  });
}

void set_block(Workpiece& work, const Edit& edit) {
  change_content(work, edit, [&](Markup& content) {
    Markup& block = inner_block_at(content, edit["path"]);
    if (edit.has("kind") && is_group(block)) return make_group(block, edit["kind"]);
    if (edit.has("value") && block.local() == "valList") return set_values(block, edit["value"]);
    if (edit.has("value") && block.local() == "dataRef" && block.has("name"))
      return block.set("restriction", edit["value"]);
    if (!edit.has("min") || !takes_count(block.local()))
      refuse("this block has no such property", "put it into a group");
    write_count(block, edit);
  });
}

void clear_content(Workpiece& work, const Edit& edit) {
  change_content(
      work, edit, [](Markup& /*content*/) {}, true);
}

}  // namespace oddsmith::edit
