#include "legacy/p5/pointers.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::p5 {
namespace {

Attribute* id_of(Node& element) {
  if (Attribute* given = element.find("xml:id")) return given;
  for (Attribute& each : element.attributes) {
    if (each.is_declared_as("ID")) return &each;
  }
  return element.find("id");
}

bool looks_like_address(std::string_view word) {
  const std::string extension = ascii_lower(Path(word).extension());
  return word.find_first_of("/#") != std::string_view::npos || !scheme_of(word).empty() ||
         is_one_of(".xml .tei .sgm .htm .html .pdf .txt .jpg .jpeg .png .gif .tif .tiff .svg",
                   extension);
}

/// Escapes what a URI cannot have, and leaves the escapes that it has.
std::string as_uri(std::string_view address) {
  const bool has_escapes = has_valid_percent_escapes(address);
  std::string uri;
  for (const char c : address) {
    const bool is_illegal = is_space(c) || contains(std::string_view("<>\"{}|^`[]"), c) ||
                            (c == '%' && !has_escapes) || (c == '#' && contains(uri, '#'));
    uri += is_illegal ? percent_encode({&c, 1}) : std::string(1, c == '\\' ? '/' : c);
  }
  return uri;
}

/// Returns the name in an extended pointer that has nothing but "ID (name)".
std::string_view id_in(std::string_view location) {
  if (location.size() < 2 || !iequals(location.substr(0, 2), "ID")) return {};
  const std::string_view rest = trim(location.substr(2));
  if (!rest.starts_with('(') || rest.find(')') != rest.size() - 1) return {};
  return trim(rest.substr(1, rest.size() - 2));
}

Node& find_or_add(Node& parent, const std::string& name) {
  if (Node* found = parent.child(name)) return *found;
  // In a corpus, what is not a text must come before the texts.
  const auto header = std::find_if(parent.children.begin(), parent.children.end(),
                                   [](const Node& each) { return each.is("teiHeader"); });
  const auto place = header == parent.children.end() ? header : header + 1;
  const auto line_break = parent.children.insert(place, make_text("\n"));
  return *parent.children.insert(line_break + 1, make_element(name, parent.at));
}

}  // namespace

Pointers::Pointers(Node& document, std::string uri, const Collection& collection,
                   xml::ResourceLoader& loader, const ConversionContext& context)
    : uri_(std::move(uri)),
      collection_(collection),
      loader_(loader),
      context_(context),
      can_make_targets_(document.child("TEI teiCorpus") != nullptr) {
  assign_ids(document);
}

void Pointers::assign_id(Node& element, Attribute& id) {
  const std::string old_id(trim(id.value));
  const bool is_first = !ids_.contains(old_id);
  id.name = "xml:id";
  id.value =
      is_first && xml::is_ncname(old_id) ? old_id : new_ids_.make_unique_name(to_ncname(old_id));
  ids_.emplace(old_id, id.value);
  ids_in_lower_case_.emplace(ascii_lower(old_id), id.value);
  if (!is_first) {
    context_.ask(element.at, fmt::format("the ID '{}' comes again, and is '{}' here; pointers lead "
                                         "to the first",
                                         old_id, id.value));
  } else if (id.value != old_id) {
    context_.count_edit("an ID is respelt, since XML does not allow it as it is");
  }
}

void Pointers::assign_ids(Node& document) {
  for_each_element(document, [&](Node& element) {
    if (const Attribute* id = id_of(element); id != nullptr && xml::is_ncname(trim(id->value)))
      new_ids_.reserve(std::string(trim(id->value)));
  });
  for_each_element(document, [&](Node& element) {
    if (Attribute* id = id_of(element); id != nullptr && !trim(id->value).empty())
      assign_id(element, *id);
  });
  // In P4, readings name a witness by its sigil.
  for_each_element(document, [&](Node& element) {
    const std::string sigil(element.is("witness") ? element.value_of("sigil") : "");
    if (sigil.empty()) return;
    if (element.find("xml:id") == nullptr)
      element.attributes.push_back({"xml:id", new_ids_.make_unique_name(to_ncname(sigil))});
    sigla_.emplace(sigil, element.value_of("xml:id"));
  });
}

std::optional<std::string> Pointers::find_here(std::string_view id) {
  const IdMap& ids = context_.dtd.ignores_case() ? ids_in_lower_case_ : ids_;
  const auto found = ids.find(context_.dtd.ignores_case() ? ascii_lower(id) : std::string(id));
  if (found == ids.end()) return std::nullopt;
  used_.insert(found->second);
  return '#' + found->second;
}

/// Without a `result` to look in, exactly one document must have the ID.
std::optional<std::string> Pointers::find_elsewhere(std::string_view id,
                                                    const std::string* result) {
  missing_.emplace(id);
  std::vector<const Collection::Target*> found;
  for (const Collection::Target& each : collection_.find(id)) {
    if ((result == nullptr || each.result == *result) &&
        (each.old_id == id || context_.dtd.ignores_case()))
      found.push_back(&each);
  }
  if (found.size() != 1) return std::nullopt;
  return path_to_uri(found.front()->result) + '#' + found.front()->new_id;
}

/// Free text that happens to be an ID of another document is no pointer to that.
std::optional<std::string> Pointers::find(std::string_view id, const Node& element,
                                          const Attribute& attribute, bool is_free_text) {
  const auto witness = sigla_.find(std::string(id));
  if (witness != sigla_.end() && is_one_of("wit source", attribute.name))
    return '#' + witness->second;
  if (auto here = find_here(id)) return here;
  if (attribute.declared == nullptr ? is_free_text : !attribute.is_declared_as("IDREF IDREFS"))
    return std::nullopt;
  auto elsewhere = find_elsewhere(id, nullptr);
  if (elsewhere)
    context_.notes.add(Code::needs_a_person, element.at,
                       "an ID that this document lacks is taken from the one document that has it",
                       *elsewhere);
  return elsewhere;
}

std::optional<std::string> Pointers::address_if_there(std::string_view path,
                                                      const std::string& base) {
  for (const std::string& spelling : path_variants(resolve_uri(base, path))) {
    const Path file = loader_.absolute_uri(spelling);
    if (const std::string* result = collection_.result_of(file)) return path_to_uri(*result);
    try {
      loader_.open({spelling});
    } catch (const DiagnosticError&) {
      continue;
    }
    context_.count_edit("the path of a file now leads from the folder of the results");
    return collection_.reference_to(file);
  }
  return std::nullopt;
}

/// A file that is there is reached from the folder of the results.
std::string Pointers::address_of_file(std::string_view reference, const std::string& base) {
  const std::size_t hash = std::min(reference.find('#'), reference.size());
  const std::string_view path = reference.substr(0, hash);
  if (path.empty() || !scheme_of(path).empty()) return as_uri(reference);
  if (const auto file = address_if_there(path, base)) return *file + as_uri(reference.substr(hash));
  // The name of a file may have a '#' in it.
  return address_if_there(reference, base).value_or(as_uri(reference));
}

std::optional<std::string> Pointers::address_of_entity(const std::string& name, SourceLocation at) {
  const dtd::Entity* entity = context_.dtd.find_entity(name);
  if (entity == nullptr || !entity->identifier.system_id) {
    context_.ask(at,
                 fmt::format("no file is known for the entity '{}', so its name is kept", name));
    return std::nullopt;
  }
  // A declaration in the internal subset may be shared with another document of the same folder.
  return address_of_file(*entity->identifier.system_id,
                         entity->at.text == nullptr ? uri_ : entity->at.text->uri);
}

const Rule* Pointers::target_rule(const Node& element, const std::string& name) const {
  const Rule* rule = context_.mapping.find('@' + name, {Action::target}, element.name);
  if (rule == nullptr || !can_make_targets_) return nullptr;
  for (const std::string& step : split_at(rule->arguments.front(), '/')) {
    if (!context_.p5.has_element(replace_all(step, "*", ""))) return nullptr;
  }
  return rule;
}

std::string Pointers::make_target(const Rule& rule, std::string_view text,
                                  const Attribute& attribute) {
  const auto [entry, is_new] = made_ids_.try_emplace({&rule, normalize_space(text)});
  if (is_new) {
    entry->second = new_ids_.make_unique_name(to_ncname(entry->first.second));
    made_.push_back({&rule, entry->second, make_text(entry->first.second, attribute.origin)});
    context_.count_edit(fmt::format("a target is made for a name in @{}, as {}", attribute.name,
                                    replace_all(rule.arguments.front(), "*", "")));
  }
  return '#' + entry->second;
}

/// Free text is one name, unless the table or one of its words shows that it is a list.
StringViews Pointers::names_in(const Attribute& attribute, const Rule* rule) {
  StringViews words = split_whitespace(attribute.value);
  const auto is_known = [&](std::string_view word) {
    return word.starts_with('#') || is_remote(word) || sigla_.contains(std::string(word)) ||
           find_here(word);
  };
  if (rule == nullptr || contains(rule->arguments, "each") ||
      attribute.is_declared_as("IDREF IDREFS") ||
      (!contains(attribute.value, '\n') && std::any_of(words.begin(), words.end(), is_known))) {
    for (std::string_view& word : words) {
      if (word.size() > 1 && (word.ends_with(',') || word.ends_with(';')) && !is_known(word) &&
          rule != nullptr)
        word.remove_suffix(1);
    }
    return words;
  }
  StringViews lines;
  for (std::string_view rest = attribute.value; !rest.empty();) {
    const std::size_t end = std::min(rest.find('\n'), rest.size() - 1);
    if (const auto line = trim(rest.substr(0, end + 1)); !line.empty()) lines.push_back(line);
    rest.remove_prefix(end + 1);
  }
  return lines;
}

std::optional<std::string> Pointers::convert_word(std::string_view word, const Node& element,
                                                  const Attribute& attribute, const Rule* rule) {
  const bool is_free_text =
      context_.mapping.find('@' + attribute.name, {Action::target}, element.name) != nullptr;
  if (auto found = find(word, element, attribute, is_free_text)) return found;
  const bool is_one_word = split_whitespace(word).size() == 1;
  const bool is_reference = attribute.is_declared_as("IDREF IDREFS");
  if ((!is_reference || !xml::is_name(word)) && is_one_word && looks_like_address(word) &&
      (rule == nullptr || word.starts_with('#') || is_remote(word)))
    return address_of_file(word, uri_);
  if (rule != nullptr) return make_target(*rule, word, attribute);
  if (!is_reference && (attribute.declared != nullptr || is_free_text)) return std::nullopt;
  context_.notes.add(Code::needs_a_person, element.at,
                     fmt::format("no document has the ID that @{} points to", attribute.name),
                     std::string(word));
  return '#' + to_ncname(word);
}

std::optional<std::string> Pointers::convert(const Node& element, const Attribute& attribute,
                                             const std::string& name) {
  const std::string value(trim(attribute.value));
  if (attribute.form == Attribute::Form::uri) return value;
  if (attribute.form == Attribute::Form::address) return address_of_file(value, uri_);
  const bool is_entity = attribute.form == Attribute::Form::entity;
  const Rule* rule = is_entity ? nullptr : target_rule(element, name);
  std::vector<std::string> pointers;
  for (const std::string_view word : names_in(attribute, rule)) {
    auto pointer = is_entity ? address_of_entity(std::string(word), element.at)
                             : convert_word(word, element, attribute, rule);
    if (!pointer) return std::nullopt;
    pointers.push_back(std::move(*pointer));
  }
  return join(pointers, " ");
}

/// Returns the address with its fragment. `file` is empty for this document.
std::optional<std::string> Pointers::fragment_for(std::string_view from, std::string_view to,
                                                  const std::string& file) {
  const auto locate = [&](std::string_view location) -> std::optional<std::string> {
    const std::string_view id = id_in(location);
    if (id.empty()) return std::nullopt;
    if (file.empty()) {
      auto here = find_here(id);
      return here ? here : find_elsewhere(id, nullptr);
    }
    const std::string result = percent_decode(file);
    return find_elsewhere(id, &result).value_or(file + '#' + as_uri(id));
  };
  std::optional<std::string> first = locate(from);
  if (!first || to.empty() || to == from) return first;
  const std::optional<std::string> last = locate(to);
  const std::size_t start = first->find('#') + 1;
  if (!last || !last->starts_with(first->substr(0, start))) return std::nullopt;
  return fmt::format("{}range(left({}),right({}))", first->substr(0, start), first->substr(start),
                     last->substr(start));
}

void Pointers::convert_extended_pointer(Node& element) {
  const auto merge = [&](std::string_view name) {
    if (const auto taken = element.take(name)) context_.ledger.note_merged(taken->origin);
  };
  if (element.find("target") != nullptr) return;
  std::optional<std::string> file = "";
  // A project may have its own name for the attribute that names the file.
  const auto naming =
      std::find_if(element.attributes.begin(), element.attributes.end(), [](const Attribute& each) {
        return each.form != Attribute::Form::other && !trim(each.value).empty();
      });
  const std::string source = naming == element.attributes.end() ? "doc" : naming->name;
  const std::string named(element.value_of(source));
  if (!named.empty())
    file = source == "url" ? address_of_file(named, uri_) : address_of_entity(named, element.at);
  std::optional<std::string> target = file;
  if (file && element.find("from") != nullptr) {
    const auto whole = contains(*file, '#')
                           ? std::nullopt
                           : fragment_for(element.value_of("from"), element.value_of("to"), *file);
    if (whole) {
      merge("from");
      merge("to");
      target = whole;
    } else {
      context_.ask(element.at,
                   "an extended pointer that names no known ID, or more than an ID, is kept in "
                   "the project's namespace");
    }
  }
  if (!target || target->empty()) return;
  if (!named.empty()) merge(source);
  element.attributes.push_back({.name = "target", .value = *target, .form = Attribute::Form::uri});
}

void Pointers::finish(Node& root) {
  for_each_element(root, [&](Node& element) {
    if (element.is("language") && !used_.contains(std::string(element.value_of("xml:id"))))
      element.take("xml:id");
  });
  for (MadeTarget& target : made_) {
    Node* node = &root;
    bool is_new = false;
    for (const std::string& step : split_at(target.rule->arguments.front(), '/')) {
      if (step.ends_with('*')) node->children.push_back(make_text("\n"));
      is_new = is_new || step.ends_with('*');
      node = is_new
                 ? &node->children.emplace_back(make_element(replace_all(step, "*", ""), root.at))
                 : &find_or_add(*node, step);
      if (step.ends_with('*')) node->attributes.push_back({"xml:id", target.id});
    }
    node->children.push_back(std::move(target.text));
  }
}

}  // namespace oddsmith::p5
