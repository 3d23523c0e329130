#include "edit/actions.hpp"

// The settings of a schema, and what is said in words about anything in it.
namespace oddsmith::edit {
namespace {

void set_title_part(Workpiece& work, const std::string& name, const std::string& value) {
  const xml::Node* title = title_part(work.now(), "title");
  const xml::Node* old = title_part(work.now(), name);
  if (old != nullptr && normalize_space(old->string_value()) == value) return;
  Markup* piece = work.piece_for(old == nullptr ? title : old);
  if (piece == nullptr)
    refuse(title == nullptr ? "the ODD has no header with a title"
                            : "the header stands in another file");
  if (old != nullptr)
    return value.empty() && name != "title" ? piece->remove() : piece->set_text(value);
  if (!value.empty())
    piece->parent()->insert(xml::with_text(name, value), piece->parent()->child("title"));
}

/// What is shown is replaced, so a description keeps its language unless docLang asks for another.
std::string language_for(const Compiled& compiled, const Prose* shown, const std::string& part) {
  const Settings& settings = compiled.schema.value().settings;
  if (part == "altIdent") return shown == nullptr ? "" : std::string(shown->language);
  const Words& wanted = settings.documentation_languages;
  if (shown != nullptr && (wanted.empty() || related_languages(shown->language, wanted.front())))
    return std::string(shown->language);
  return std::string(wanted.empty() ? "en" : wanted.front());
}

void set_phrases(Markup& piece, const std::string& markup) {
  if (!piece.set_inner(replace_all(markup, "& ", "&amp; ")))
    refuse("each tag in the description must be closed");
  if (contains(markup, '<') && piece.inherited("xmlns") != ns::tei) piece.set("xmlns", ns::tei);
}

}  // namespace

void set_setting(Workpiece& work, const Edit& edit) {
  const std::string name = edit["name"];
  const std::string value = normalize_space(edit["value"]);
  if (name == "title" || name == "author") return set_title_part(work, name, value);
  if (name == "namespace") {
    if (contains(value, ' ') || contains(value, '>'))
      refuse("a namespace is a URI, such as http://www.example.org/ns/mine");
    work.schema_spec().set_instruction(namespace_instruction, "");
    work.refresh();
    if (namespace_for_new(work.schema()) != value)
      work.schema_spec().set_instruction(namespace_instruction, value);
    return;
  }
  if (!has_word("ident prefix ns start docLang targetLang source", name))
    refuse(fmt::format("there is no setting '{}'", name));
  if (name == "ident") require_name(value);
  for (const auto tag : name.ends_with("Lang") ? words(value) : Words{}) {
    if (!is_language_tag(tag))
      refuse(fmt::format("'{}' is not the code of a language", tag),
             "give one such as en, de or zh-TW");
  }
  work.schema_spec().set(name,
                         name == "start" ? normalize_space(replace_all(value, ",", " ")) : value);
}

void set_wording(Workpiece& work, const Edit& edit) {
  const Target target(edit);
  const std::string part = edit["part"];
  const std::string value = edit["value"];
  if (!has_word("gloss desc altIdent", part)) refuse(fmt::format("there is no part '{}'", part));
  const std::string language =
      language_for(work.now(), wording_of(work.now(), target.in(work.now()), part), part);
  const Words& languages = work.schema().settings.documentation_languages;
  const std::string fallback(part == "altIdent"  ? ""
                             : languages.empty() ? "en"
                                                 : languages.front());
  const auto language_of = [&](const Markup& piece) {
    return part == "altIdent" ? (piece.local() == part ? piece.token("xml:lang") : "")
                              : piece.inherited("xml:lang").value_or(fallback);
  };
  const auto find = [&](const Markup& holder) {
    Pieces all = holder.elements(part);
    std::erase_if(all, [&](const Markup* each) {
      return each->has("type") || !same_language(language_of(*each), language);
    });
    return all.empty() ? nullptr : all.front();
  };
  const auto erase = [&](Markup& holder) { withdraw(find(holder)); };
  if (value.empty()) {
    for (Markup* holder : work.pieces_of(target)) erase(*holder);
    return;
  }
  const auto read = [&](const Compiled& compiled) {
    const Prose* shown = wording_of(compiled, target.in(compiled), part);
    return shown == nullptr
               ? ""
               : fmt::format("{} {}", shown->language, normalize_space(markup_of(*shown->node)));
  };
  const auto write = [&](Markup& holder) {
    Markup* piece = find(holder);
    const bool is_new = piece == nullptr;
    if (is_new) piece = &add_part(holder, {part});
    // With no language of its own, it would change language with docLang.
    if (!same_language(language_of(*piece), language) || (is_new && !piece->inherited("xml:lang")))
      piece->set("xml:lang", language);
    edit.has("markup") ? set_phrases(*piece, value) : piece->set_text(value);
  };
  work.change(target, {read, write, erase});
}

void copy_summary(const Compiled& compiled, const Declaration& from, xml::Sketch& to) {
  for (const char* part : {"gloss", "desc"}) {
    const Prose* shown = wording_of(compiled, from, part);
    if (shown == nullptr) continue;
    xml::Sketch& copy = to.add(sketch_of(*shown->node, ns::tei));
    copy.attributes.clear();
    if (!same_language(
            shown->language,
            trim(compiled.schema.value().settings.origin->inherited("xml:lang").value_or("en"))))
      copy.set("xml:lang", shown->language);
  }
}

}  // namespace oddsmith::edit
