#include "core/xml/escape.hpp"
#include "odd/patch/actions.hpp"
#include "odd/patch/header.hpp"

// The settings of a schema, and what is said in words about anything in it.
namespace oddsmith::patch {
namespace {

void set_title_part(EditTransaction& transaction, const std::string& name,
                    const std::string& value) {
  const xml::Node* title = title_part(transaction.current(), "title");
  const xml::Node* old = title_part(transaction.current(), name);
  if (old != nullptr && normalize_space(old->string_value()) == value) return;
  LosslessElement* element = transaction.element_for(old == nullptr ? title : old);
  if (element == nullptr)
    reject_edit(title == nullptr ? "the ODD has no header with a title"
                                 : "the header stands in another file");
  if (name == "publisher") {
    LosslessElement* file_description =
        element->parent() == nullptr ? nullptr : element->parent()->parent();
    if (file_description == nullptr)
      reject_edit("the header stands in several files", "change it in the source");
    return set_publisher(*file_description, value);
  }
  if (old != nullptr)
    return value.empty() && name != "title" ? element->remove() : element->set_text(value);
  if (!value.empty())
    element->parent()->insert(xml::with_text(name, value), element->parent()->child("title"));
}

/// What is shown is replaced, so a description keeps its language unless docLang asks for another.
std::string language_for(const OddSnapshot& snapshot, const DocElement* shown,
                         const std::string& part) {
  const SchemaSpec& settings = snapshot.schema.value().settings;
  if (part == "altIdent") return shown == nullptr ? "" : std::string(shown->language);
  const StringViews& wanted = settings.documentation_languages;
  if (shown != nullptr && (wanted.empty() || related_languages(shown->language, wanted.front())))
    return std::string(shown->language);
  return std::string(wanted.empty() ? "en" : wanted.front());
}

/// Returns the language of a part, or that which a part would have inside this element. An altIdent
/// inherits none.
std::string language_in(const LosslessElement& element, std::string_view part,
                        const SchemaSpec& settings) {
  if (part == "altIdent")
    return element.local() == part ? element.trimmed_attribute("xml:lang") : "";
  const StringViews& languages = settings.documentation_languages;
  return element.inherited("xml:lang")
      .value_or(std::string(languages.empty() ? "en" : languages.front()));
}

/// An empty line starts a new paragraph, unless the markup has its own.
std::string as_paragraphs(const std::string& markup) {
  const auto starts_with_tag = [&](std::string_view name) {
    return markup.starts_with(fmt::format("<{}>", name)) ||
           markup.starts_with(fmt::format("<{} ", name));
  };
  if (starts_with_tag("p") || starts_with_tag("ab")) return markup;
  std::string paragraphs;
  bool is_open = false;
  for (const std::string_view line : split_at(markup, '\n')) {
    const bool is_blank = trim(line).empty();
    if (is_blank && is_open) paragraphs += "</p>";
    if (!is_blank) paragraphs.append(is_open ? "\n" : "\n<p>").append(line);
    is_open = !is_blank;
  }
  return std::string(trim(paragraphs)) + "</p>";
}

void set_words(LosslessElement& element, const std::string& value, bool is_markup) {
  std::string markup;
  if (is_markup) markup = replace_all(value, "& ", "&amp; ");
  if (!is_markup) xml::escape_text(markup, value);
  const bool has_paragraphs = element.local() == "remarks";
  if (has_paragraphs) markup = as_paragraphs(markup);
  if (!(has_paragraphs ? element.set_lines(markup) : element.set_inner(markup)))
    reject_edit(fmt::format("each tag in the {} must be closed",
                            has_paragraphs ? "remarks" : "description"));
  if (contains(markup, '<') && element.inherited("xmlns") != ns::tei) element.set("xmlns", ns::tei);
}

}  // namespace

void set_setting(EditTransaction& transaction, const Edit& edit) {
  const std::string name = edit[Field::name];
  const std::string value = normalize_space(edit[Field::value]);
  if (is_one_of("title author publisher", name)) return set_title_part(transaction, name, value);
  if (name == "namespace") {
    if (contains(value, ' ') || contains(value, '>'))
      reject_edit("a namespace is a URI, such as http://www.example.org/ns/mine");
    transaction.schema_spec().set_instruction(namespace_instruction, "");
    transaction.recompile();
    if (namespace_for_new(transaction.schema()) != value)
      transaction.schema_spec().set_instruction(namespace_instruction, value);
    return;
  }
  if (!is_one_of("ident prefix ns start docLang targetLang source", name))
    reject_edit(fmt::format("there is no setting '{}'", name));
  if (name == "ident") require_name(value);
  for (const auto tag : name.ends_with("Lang") ? split_whitespace(value) : StringViews{}) {
    if (!is_language_tag(tag))
      reject_edit(fmt::format("'{}' is not the code of a language", tag),
                  "give one such as en, de or zh-TW");
  }
  transaction.schema_spec().set(
      name, name == "start" ? normalize_space(replace_all(value, ",", " ")) : value);
}

void set_documentation(EditTransaction& transaction, const Edit& edit) {
  const Target target(edit);
  const std::string part = edit[Field::part];
  const std::string value = edit[Field::value];
  if (!is_one_of("gloss desc altIdent remarks valDesc", part) ||
      (part == "valDesc" && (target.attribute.empty() || target.item)))
    reject_edit(fmt::format("there is no part '{}'", part));
  const std::string asked = edit[Field::language];
  const auto shown_in = [&](const OddSnapshot& snapshot) {
    return asked.empty() ? effective_doc(snapshot, target.in(snapshot), part)
                         : doc_in(target.in(snapshot), part, asked);
  };
  const std::string language =
      asked.empty() ? language_for(transaction.current(), shown_in(transaction.current()), part)
                    : language_to_write(transaction.current(), asked);
  const auto language_of = [&](const LosslessElement& element) {
    return language_in(element, part, transaction.schema().settings);
  };
  const auto find = [&](const LosslessElement& parent) {
    Elements all = parent.elements(part);
    std::erase_if(all, [&](const LosslessElement* each) {
      return each->has("type") || !same_language(language_of(*each), language);
    });
    return all.empty() ? nullptr : all.front();
  };
  const auto erase = [&](LosslessElement& parent) { remove_and_prune(find(parent)); };
  if (value.empty()) {
    for (LosslessElement* parent : transaction.elements_of(target)) erase(*parent);
    return;
  }
  const auto read = [&](const OddSnapshot& snapshot) {
    const DocElement* shown = shown_in(snapshot);
    return shown == nullptr
               ? ""
               : fmt::format("{} {}", shown->language, normalize_space(markup_of(*shown->node)));
  };
  const auto write = [&](LosslessElement& parent) {
    LosslessElement* element = find(parent);
    const bool is_new = element == nullptr;
    if (is_new) element = &add_part(parent, {part});
    // With no language of its own, it would change language with docLang.
    if (!same_language(language_of(*element), language) ||
        (is_new && !element->inherited("xml:lang")))
      element->set("xml:lang", language);
    set_words(*element, value, edit.has(Field::markup));
  };
  transaction.change(target, {read, write, erase});
}

void copy_summary(const OddSnapshot& snapshot, const Declaration& from, xml::ElementValue& to) {
  for (const char* part : {"gloss", "desc"}) {
    const DocElement* shown = effective_doc(snapshot, from, part);
    if (shown == nullptr) continue;
    xml::ElementValue& copy = to.add(to_element_value(*shown->node, ns::tei));
    copy.attributes.clear();
    if (!same_language(
            shown->language,
            trim(snapshot.schema.value().settings.origin->inherited("xml:lang").value_or("en"))))
      copy.set("xml:lang", shown->language);
  }
}

}  // namespace oddsmith::patch
