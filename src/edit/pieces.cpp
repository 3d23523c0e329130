#include "edit/pieces.hpp"

namespace oddsmith::edit {
namespace {

std::ptrdiff_t rank_of(std::string_view part) {
  const Words order = words(
      "altIdent equiv gloss desc classes content datatype constraint constraintSpec defaultVal "
      "valList valDesc "
      "attList model modelGrp modelSequence exemplum remarks listRef");
  return std::find(order.begin(), order.end(), part) - order.begin();
}

bool says_nothing(const Markup& piece) {
  if (!piece.is_blank() || piece.parent() == nullptr) return false;
  const std::string_view name = piece.local();
  if (name == "attList") return true;
  if (name == "classes") return is_change(piece) || !is_change(*piece.parent());
  if (name == "valList")
    return piece.has_only("mode") && !has_word("delete replace", piece.token("mode"));
  if (name == "valItem" || name == "attDef")
    return is_change(piece) && piece.has_only("ident mode ns");
  return has_word("elementSpec classSpec macroSpec dataSpec", name) && is_change(piece) &&
         piece.has_only("ident mode type module prefix");
}

}  // namespace

Markup& add_part(Markup& holder, const xml::Sketch& part) {
  // Only in an attribute do the values come after the constraints.
  const auto rank = [&](std::string_view name) {
    return rank_of(name == "valList" && holder.local() != "attDef" ? "content" : name);
  };
  const Markup* previous = nullptr;
  for (const Markup* each : holder.elements()) {
    if (rank(each->local()) <= rank(part.name)) previous = each;
  }
  return holder.insert(part, previous);
}

Markup& replace_part(Markup& holder, const xml::Sketch& part) {
  Markup* old = holder.child(part.name);
  if (old == nullptr) return add_part(holder, part);
  Markup& made = holder.insert(part, old);
  old->remove();
  return made;
}

Markup& list_in(Markup& holder, const char* name) {
  Markup* list = holder.child(name);
  if (list != nullptr && !is_deletion(*list)) return *list;
  xml::Sketch made{name};
  if (is_change(holder)) made.set("mode", list == nullptr ? "change" : "replace");
  return replace_part(holder, made);
}

Markup& attribute_list_in(Markup& spec) {
  Markup* list = spec.child("attList");
  if (list == nullptr) return add_part(spec, {"attList"});
  return list->token("org") == "choice" ? list->wrap({"attList"}) : *list;
}

Pieces children_of(const Pieces& parents, std::string_view name) {
  Pieces found;
  for (const Markup* parent : parents) {
    for (Markup* each : parent->elements(name)) found.push_back(each);
  }
  return found;
}

Pieces children_with(const Pieces& parents, std::string_view name, std::string_view attribute,
                     std::string_view value) {
  Pieces found = children_of(parents, name);
  std::erase_if(found, [&](const Markup* each) { return each->token(attribute) != value; });
  return found;
}

void withdraw(Markup* piece) {
  Markup* holder = piece == nullptr ? nullptr : piece->parent();
  if (holder == nullptr) return;
  piece->remove();
  tidy(*holder);
}

void withdraw(const Pieces& pieces) {
  for (Markup* each : pieces) withdraw(each);
}

void withdraw_deletions(const Pieces& pieces) {
  for (Markup* each : pieces) withdraw(is_deletion(*each) ? each : nullptr);
}

void tidy(Markup& piece) {
  if (says_nothing(piece)) withdraw(&piece);
}

void require_name(const std::string& name) {
  if (xml::is_ncname(name)) return;
  refuse(name.empty() ? "a name is needed" : fmt::format("'{}' cannot be a name", name),
         "start with a letter, and go on with letters, digits, '.', '-' or '_'");
}

}  // namespace oddsmith::edit
