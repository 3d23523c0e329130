#include "legacy/p5/tree_assembler.hpp"

#include <fmt/core.h>

#include "core/limits/limits.hpp"

namespace oddsmith::p5 {
namespace {

/// Unicode keeps these two, U+FDD0 and U+FDD1, for the inner use of programs.
constexpr std::string_view entity_start_mark = "\xEF\xB7\x90";
constexpr std::string_view entity_end_mark = "\xEF\xB7\x91";

struct MarkedEntity {
  std::string_view before;
  std::string_view name;
};

std::optional<MarkedEntity> take_marked_entity(std::string_view& text) {
  const std::size_t start = text.find(entity_start_mark);
  const std::size_t end = text.find(entity_end_mark, start);
  if (end == std::string_view::npos) return std::nullopt;
  const MarkedEntity found{text.substr(0, start),
                           text.substr(0, end).substr(start + entity_start_mark.size())};
  text.remove_prefix(end + entity_end_mark.size());
  return found;
}

}  // namespace

Node& TreeAssembler::start(std::string name, std::string ns, SourceLocation at) {
  if (open_.size() > limits::element_depth)
    throw DiagnosticError(
        at, Code::limit,
        fmt::format("elements are nested more than {} deep", limits::element_depth));
  Node& element = open_.back()->children.emplace_back(make_element(std::move(name), at));
  element.ns = std::move(ns);
  element.declared = original_.dtd->find(element.name);
  open_.push_back(&element);
  return element;
}

void TreeAssembler::end() {
  if (open_.size() > 1) open_.pop_back();
}

void TreeAssembler::add_text(std::string_view text, SourceLocation at) {
  while (const auto entity = take_marked_entity(text)) {
    add_text(entity->before, at);
    note_unknown_entity(entity->name, at);
    add_instruction("entity", std::string(entity->name), at);
  }
  if (text.empty() || open_.size() == 1) return;
  std::vector<Node>& siblings = open_.back()->children;
  if (siblings.empty() || siblings.back().kind != Node::Kind::text)
    siblings.push_back({.kind = Node::Kind::text, .at = at});
  siblings.back().text += text;
}

void TreeAssembler::add_comment(std::string text, SourceLocation at) {
  open_.back()->children.push_back(
      {.kind = Node::Kind::comment, .text = std::move(text), .at = at});
}

void TreeAssembler::add_instruction(std::string target, std::string text, SourceLocation at) {
  if (is_one_of("xml-stylesheet xml-model oxygen", target))
    notes_.add(Code::needs_a_person, at,
               fmt::format("<?{}?> is kept, but what it names may be for P4", target));
  open_.back()->children.push_back({.kind = Node::Kind::instruction,
                                    .name = std::move(target),
                                    .text = std::move(text),
                                    .at = at});
}

std::string TreeAssembler::text_for_undeclared(std::string_view name) {
  return dtd::character_for(name, fmt::format("[{}]", name))
      .value_or(fmt::format("{}{}{}", entity_start_mark, name, entity_end_mark));
}

std::string TreeAssembler::value_from(std::string_view text, SourceLocation at) {
  std::string value;
  while (const auto entity = take_marked_entity(text)) {
    note_unknown_entity(entity->name, at);
    value += fmt::format("{}&{};", entity->before, entity->name);
  }
  return value.append(text);
}

void TreeAssembler::note_unknown_entity(std::string_view name, SourceLocation at) {
  notes_.add(Code::needs_a_person, at,
             fmt::format("the text of '&{};' is not known; its name marks the place", name));
}

void note_lost_files(const sgml::ParseResult& parsed, migrate::MigrationReport& notes) {
  for (const Message& error : parsed.errors) {
    if (sgml::ParseResult::is_about_file(error))
      notes.add(Code::approximation, {}, "a part of the DTD is done without: " + error.text);
  }
}

}  // namespace oddsmith::p5
