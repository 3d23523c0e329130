#include <fmt/core.h>

#include "core/xml/encoding.hpp"
#include "core/xml/node.hpp"
#include "legacy/migrate/tolerance.hpp"
#include "legacy/p4/customisation.hpp"
#include "legacy/p5/tree_assembler.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::p5 {
namespace {

using sgml::Event;

/// Serves a part of the DTD that is lost as an empty file, and adds declarations to the main one.
class MendedDtd : public xml::ResourceLoader {
 public:
  MendedDtd(xml::ResourceLoader& files, migrate::MigrationReport& notes)
      : files_(files), notes_(notes) {}

  std::string main_uri;
  std::string first_declarations;
  std::string further_declarations;

  SourceText load(const xml::ResourceRequest& request) override {
    if (request.kind != xml::FileKind::dtd) return files_.load(request);
    if (request.uri.starts_with(no_file))
      return lost("no catalog says where '" + request.uri.substr(no_file.size()) + "' is");
    try {
      SourceText text = files_.load(request);
      if (text.uri != main_uri) return text;
      xml::decode(text);
      // DOS ended files with this character.
      if (text.bytes.ends_with('\x1A')) text.bytes.pop_back();
      text.bytes = first_declarations + text.bytes + '\n' + further_declarations;
      return text;
    } catch (const DiagnosticError& error) {
      if (!xml::is_unavailable(error)) throw;
      return lost(error.what());
    }
  }

  std::string locate(const xml::EntityName& name) const override {
    std::string uri = files_.locate(name);
    const bool is_lost =
        uri.empty() && !name.public_id.empty() &&
        (name.catalog_key.starts_with("ENTITY %") || name.catalog_key.starts_with("DOCTYPE "));
    return is_lost ? std::string(no_file) + name.public_id : uri;
  }
  std::string sgml_declaration() const override { return files_.sgml_declaration(); }
  void withhold(const std::string& uri) override { files_.withhold(uri); }

 private:
  static constexpr std::string_view no_file = "\x03";

  SourceText lost(const std::string& cause) {
    notes_.add(Code::approximation, {}, "a part of the DTD is done without: " + cause);
    return {};
  }

  xml::ResourceLoader& files_;
  migrate::MigrationReport& notes_;
};

std::string whole_p4() {
  p4::TagSetSelection all{.bases = {"mixed", "prose", "verse", "drama", "spoken", "dictionaries"}};
  for (const auto name : split_whitespace(p4::additional_sets)) all.additions.emplace_back(name);
  return p4::declarations_for(all, dtd::Syntax::sgml);
}

std::string stand_ins_for(const std::vector<sgml::UndeclaredEntity>& entities) {
  std::string text;
  for (const sgml::UndeclaredEntity& each : entities) {
    if (each.is_parameter) continue;
    text += fmt::format("<!ENTITY {} SDATA '[{}]'>\n", each.name, each.name);
  }
  return text;
}

class SgmlEvents {
 public:
  SgmlEvents(Original& original, std::set<std::string> undeclared, migrate::MigrationReport& notes)
      : undeclared_(std::move(undeclared)), notes_(notes), tree_(original, notes) {}

  void take(const Event& event) {
    switch (event.kind) {
      case Event::Kind::start: start(event); break;
      case Event::Kind::end:
        tree_.end();
        has_only_children_.pop_back();
        break;
      case Event::Kind::text:
      case Event::Kind::cdata: tree_.add_text(legal_text(event.text, event.at), event.at); break;
      case Event::Kind::sdata: add_character(event); break;
      case Event::Kind::space: add_layout(event.text, event.at); break;
      case Event::Kind::line_end: add_layout("\n", event.at); break;
      case Event::Kind::ignored:
        notes_.add(Code::approximation, event.at, "an ignored marked section becomes a comment");
        [[fallthrough]];
      case Event::Kind::comment:
        tree_.add_comment(legal_text(event.text, event.at), event.at);
        break;
      case Event::Kind::instruction: add_instruction(event); break;
      case Event::Kind::data_entity:
        notes_.add(Code::needs_a_person, event.at,
                   "XML cannot refer to such an entity in text; an instruction marks the place",
                   event.name);
        tree_.add_instruction("entity", event.name, event.at);
        break;
      default: return;
    }
  }

 private:
  std::string legal_text(std::string_view text, SourceLocation at) {
    migrate::note_control_characters(text, at, notes_);
    std::string legal;
    while (!text.empty()) {
      const char32_t c = pop_code_point(text);
      append_utf8(legal, xml::is_character(c) ? c : U'\uFFFD');
    }
    return legal;
  }

  /// What SGML ignores is kept only where XML ignores it too.
  void add_layout(std::string_view text, SourceLocation at) {
    if (has_only_children_.back()) tree_.add_text(text, at);
  }

  std::optional<std::string> text_of(const Event& entity) const {
    if (undeclared_.contains(entity.name)) return TreeAssembler::text_for_undeclared(entity.name);
    return dtd::character_for(entity.name, entity.text);
  }

  void note_unknown_character(const Event& entity, SourceLocation at) {
    notes_.add(Code::needs_a_person, at,
               fmt::format("no character is known for '&{};'; it stands for the text '{}'",
                           entity.name, entity.text));
  }

  void add_character(const Event& entity) {
    if (const auto text = text_of(entity)) {
      tree_.add_text(*text, entity.at);
      return;
    }
    note_unknown_character(entity, entity.at);
    Node& glyph = tree_.start("g", std::string(ns::tei), entity.at);
    glyph.attributes.push_back({"n", entity.name});
    tree_.add_text(legal_text(entity.text, entity.at), entity.at);
    tree_.end();
  }

  void add_instruction(const Event& event) {
    const std::string text = replace_all(legal_text(event.text, event.at), "?>", "? >");
    const std::string_view target = migrate::target_of_instruction(text);
    tree_.add_instruction(std::string(target.empty() ? "sgml" : target),
                          std::string(trim(std::string_view(text).substr(target.size()))),
                          event.at);
  }

  std::string value_of(const Event& attribute, SourceLocation at) {
    std::string value;
    for (const Event& part : attribute.parts) {
      const auto character = part.kind == Event::Kind::sdata ? text_of(part) : std::nullopt;
      if (part.kind == Event::Kind::sdata && !character) note_unknown_character(part, at);
      value += character.value_or(legal_text(part.text, at));
    }
    return tree_.value_from(value, at);
  }

  void start(const Event& tag) {
    Node& element = tree_.start(tag.name, "", tag.at);
    for (const Event& each : tag.parts)
      element.attributes.push_back({each.name, value_of(each, tag.at)});
    has_only_children_.push_back(element.declared != nullptr &&
                                 element.declared->content == dtd::ElementDecl::Content::model &&
                                 !has_text(element.declared->model));
  }

  std::set<std::string> undeclared_;
  migrate::MigrationReport& notes_;
  TreeAssembler tree_;
  std::vector<bool> has_only_children_{false};
};

}  // namespace

bool read_sgml(sgml::Input input, const ReadOptions& options, xml::ResourceLoader& loader,
               Original& original, migrate::MigrationReport& notes, Diagnostics& diagnostics) {
  MendedDtd files(loader, notes);
  std::unique_ptr<xml::Arena> arena;
  const auto parse = [&] {
    arena = std::make_unique<xml::Arena>();
    return sgml::parse(input, files, *arena);
  };
  input.needs_instance = true;
  sgml::ParseResult parsed = parse();
  if (migrate::lacks_structure(parsed)) {
    // If this file is not available either, the error says so.
    files.main_uri =
        loader.load({.uri = options.p4_driver, .may_download = true, .kind = xml::FileKind::dtd})
            .uri;
    files.first_declarations = whole_p4();
    notes.add(Code::approximation, parsed.doctype,
              "the DTD is not available, so that of P4 shows where tags were left out");
    input.entity_overrides[""] = options.p4_driver;
    parsed = parse();
  }
  std::set<std::string> undeclared;
  for (const sgml::UndeclaredEntity& each : parsed.undeclared_entities)
    undeclared.insert(each.name);
  files.further_declarations = stand_ins_for(parsed.undeclared_entities);
  if (!files.further_declarations.empty()) {
    files.main_uri = p4::selection_of(parsed).driver;
    parsed = parse();
  }
  for (const sgml::File& file : parsed.files) {
    if (!file.is_in_dtd) original.parts.insert(file.text->uri);
  }
  const auto tolerance = options.keeps_going ? migrate::Tolerance::invalid_structure
                                             : migrate::Tolerance::invalid_values;
  if (!migrate::report_errors(parsed, tolerance, notes, diagnostics)) return false;
  migrate::note_guessed_encodings(parsed, notes);
  const std::vector<Event> events = std::exchange(parsed.events, {});
  original.dtd = std::make_shared<ProjectDtd>(std::move(arena), std::move(parsed));
  SgmlEvents handler(original, std::move(undeclared), notes);
  for (const Event& event : events) handler.take(event);
  return true;
}

}  // namespace oddsmith::p5
