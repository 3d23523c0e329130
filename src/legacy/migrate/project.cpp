#include "legacy/migrate/project.hpp"

#include "core/xml/streaming_parser.hpp"
#include "legacy/migrate/instance.hpp"
#include "legacy/migrate/rewriter.hpp"
#include "legacy/migrate/shared_entities.hpp"
#include "legacy/migrate/tolerance.hpp"
#include "legacy/p4/checks.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::migrate {
namespace {

constexpr std::string_view xml_declaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";

constexpr const char* trial_subset = "trial-subset.ent";

constexpr std::string_view predefined_entities = R"(
<!-- XML has these by itself. -->
<![%TEI.SGML;[
<!ENTITY amp CDATA "&#38;">
<!ENTITY lt CDATA "&#60;">
<!ENTITY gt CDATA "&#62;">
]]>
)";

std::string file_name(std::string_view uri) {
  return percent_decode(uri.substr(uri.find_last_of("/\\") + 1));
}

/// A system identifier is a URI in XML, so the name of a file that one names has no spaces.
std::string name_for(std::string_view uri, std::string_view extension = {}) {
  std::string name = replace_all(file_name(uri), " ", "_");
  return extension.empty() ? name : name.substr(0, name.rfind('.')).append(extension);
}

/// XML's internal subset has no marked sections, and no references inside declarations.
bool fits_internal_subset(std::string_view subset) {
  const auto items = dtd::items_in(subset);
  return std::none_of(items.begin(), items.end(), [](const dtd::MarkupDeclaration& item) {
    const dtd::Tokens tokens = item.kind == dtd::MarkupDeclaration::Kind::declaration
                                   ? dtd::tokenize(item.text)
                                   : dtd::Tokens{};
    return item.kind == dtd::MarkupDeclaration::Kind::section_start ||
           std::any_of(tokens.begin(), tokens.end(), [](const dtd::Token& each) {
             return each.kind == dtd::Token::Kind::reference ||
                    (each.kind == dtd::Token::Kind::literal && contains(each.text, '%'));
           });
  });
}

class Migration {
 public:
  Migration(const sgml::Input& input, const sgml::ParseResult& parsed, Project& project)
      : input_(input), parsed_(parsed), project_(project), output_(project.output) {}

  void run(const p4::P4Customisation* customisation) {
    is_modular_ = customisation != nullptr;
    if (is_modular_) {
      prepare_modular(*customisation);
    } else {
      prepare_flat();
    }
    const sgml::ParseResult bare = parse_bare_dtd();
    if (input_.needs_instance) {
      migrate_document(bare.dtd);
    } else if (passes(bare, "the migrated DTD is not XML")) {
      project_.notes.add(Code::checked, {}, "the DTD parses as SGML, and the migrated one as XML");
    }
    if (project_.options.is_dual && is_modular_) check_dual();
  }

 private:
  std::string_view subset() const {
    return dtd::internal_subset(
        std::string_view(parsed_.document->bytes).substr(parsed_.doctype.offset));
  }

  void prepare_modular(const p4::P4Customisation& customisation) {
    StringViews user_texts{subset()};
    for (const sgml::File& file : parsed_.files) {
      if (file.is_in_dtd && customisation.is_user_written({file.text}))
        user_texts.push_back(file.text->bytes);
    }
    plan_ = plan_for(customisation, user_texts,
                     project_.options.is_dual ? Target::xml_and_sgml : Target::xml, project_.notes);
    context_.entities_with_tags =
        convert_entities_with_tags(input_, parsed_, respelt_dtd(), project_.loader, project_.notes);
    p4::TagSetSelection selection = p4::selection_of(parsed_);
    if (customisation.standard.find_parameter_entity("TEI.XML") == nullptr) {
      selection.driver = project_.options.p4_driver;
      project_.notes.add(Code::approximation, parsed_.doctype,
                         "the DTD of P4 takes the place of one that knows no XML");
    }
    const sgml::ParseResult p4 = sgml::parse(
        input_for(selection, dtd::Syntax::xml, project_.loader), project_.loader, project_.arena);
    sgml::report(p4, project_.diagnostics);
    for (const sgml::File& file : p4.files) {
      const std::string name = output_.add("p4/" + file_name(file.text->uri), file.text->bytes);
      if (file.entity.empty()) dtd_file_ = name;
    }
  }

  dtd::Dtd respelt_dtd() const {
    const auto respell = [](std::string& name,
                            const std::map<std::string, std::string>& spellings) {
      if (const auto found = spellings.find(ascii_lower(name)); found != spellings.end())
        name = found->second;
    };
    dtd::Dtd dtd = parsed_.dtd;
    for (dtd::ElementDecl& element : dtd.elements) {
      respell(element.name, plan_.element_spellings);
      for (dtd::AttributeDef& each : element.attributes)
        respell(each.name, plan_.attribute_spellings);
    }
    return dtd;
  }

  /// The document's own entities stay with it, so that documents can share the DTD.
  void prepare_flat() {
    dtd::Dtd flat = parsed_.dtd;
    context_.entities_with_tags =
        convert_entities_with_tags(input_, parsed_, flat, project_.loader, project_.notes);
    flat.forget_entities_of(parsed_.document);
    for (dtd::Entity& entity : flat.entities) {
      const auto found = context_.entities_with_tags.find(entity.name);
      if (!entity.is_parameter && found != context_.entities_with_tags.end())
        entity.text = found->second;
    }
    Diagnostics losses;
    flat = to_xml_dtd(prune_undeclared(std::move(flat), losses), losses);
    for (const Diagnostic& loss : losses.sorted())
      project_.notes.add(Code::approximation, {}, loss.message);
    const auto main = std::find_if(parsed_.files.begin(), parsed_.files.end(),
                                   [](auto& each) { return each.entity.empty(); });
    dtd_file_ = output_.add(
        name_for((main == parsed_.files.end() ? parsed_.document : main->text)->uri, ".dtd"),
        as_text(flat));
    project_.notes.add(
        Code::edit, {},
        fmt::format("the DTD is not the TEI's modular one, and is written flat, as {}", dtd_file_));
    if (project_.options.is_dual)
      project_.notes.add(Code::needs_a_person, {},
                         "a flat DTD cannot serve both syntaxes; keep the original for SGML");
  }

  std::string new_class_members(Target target) const {
    const bool is_dual = target == Target::xml_and_sgml;
    if (plan_.new_inclusions.empty() || (!is_dual && !parsed_.dtd.parameter("x.Incl").empty()))
      return {};
    const std::string declaration = fmt::format(
        "<!-- These were inclusions. -->\n<!ENTITY % x.Incl '{} | {}'>\n",
        join(plan_.new_inclusions, " | "), normalize_space(parsed_.dtd.parameter("x.Incl")));
    return is_dual ? "<![%TEI.XML;[\n" + declaration + "]]>\n" : declaration;
  }

  std::optional<std::string> migrate_file(const std::string& entity, Target outer_target) {
    const auto file = std::find_if(parsed_.files.begin(), parsed_.files.end(), [&](auto& each) {
      return each.is_in_dtd && each.entity == entity;
    });
    if (file == parsed_.files.end()) return std::nullopt;
    project_.migrated.insert(file->text->uri);
    const bool is_dual = outer_target == Target::xml_and_sgml ||
                         (project_.options.is_dual && entity.starts_with("TEI.extensions."));
    const Target target = is_dual ? Target::xml_and_sgml : Target::xml;
    std::string text = rewrite(*file->text, file->text->bytes, target, context_);
    if (entity == "TEI.extensions.ent")
      text = is_dual ? new_class_members(target) + text : text + new_class_members(target);
    if (entity == "TEI.extensions.dtd" && is_dual) text += predefined_entities;
    if (is_dual && (text.find("%TEI.SGML;") != std::string::npos ||
                    text.find("%TEI.XML;") != std::string::npos))
      text.insert(0, dual_switch);
    return new_files_[entity] = output_.add(name_for(file->text->uri), std::move(text));
  }

  /// What else a subset has is in the flat DTD.
  std::string comments_and_entities() {
    std::string text;
    for (const dtd::MarkupDeclaration& item : dtd::items_in(subset())) {
      const auto offset =
          static_cast<std::uint32_t>(item.text.data() - parsed_.document->bytes.data());
      const auto is_it = [&](const dtd::Entity& each) {
        return !each.is_parameter && each.at == SourceLocation{parsed_.document, offset};
      };
      if (item.kind == dtd::MarkupDeclaration::Kind::comment ||
          std::any_of(parsed_.dtd.entities.begin(), parsed_.dtd.entities.end(), is_it))
        text += '\n' + rewrite(*parsed_.document, item.text, Target::xml, context_);
    }
    return text.empty() ? text : text + '\n';
  }

  std::string moved_subset(const std::string& text, bool is_trial) {
    if (is_trial) return output_.add(trial_subset, text);
    std::string name = output_.add(name_for(input_.document.uri, ".ent"), text);
    project_.notes.add(
        Code::edit, parsed_.doctype,
        fmt::format("the internal subset moves to {}, since XML allows less inside a document",
                    name));
    return name;
  }

  /// A document's DOCTYPE is only a trial here, since its entities get their definitions later.
  sgml::ParseResult parse_bare_dtd() {
    const bool is_trial = input_.needs_instance;
    const std::string name = is_trial ? name_for(input_.document.uri, ".xml") : "the migrated DTD";
    sgml::ParseResult bare = parse_xml(
        {name, output_.uri_of(name), doctype(parsed_.dtd.root, is_trial)}, Extent::prolog);
    output_.remove(trial_subset);
    return bare;
  }

  std::string doctype(const std::string& root, bool is_trial = false) {
    std::string text = is_modular_ ? rewrite(*parsed_.document, subset(), Target::xml, context_)
                                   : comments_and_entities();
    if (!fits_internal_subset(text)) {
      const std::string name = moved_subset(text, is_trial);
      text = fmt::format("\n<!ENTITY % subset SYSTEM {}>\n%subset;\n", dtd::quoted_literal(name));
    }
    std::string first = is_modular_ ? "\n<!ENTITY % TEI.XML \"INCLUDE\">" : "";
    if (is_modular_ && !new_files_.contains("TEI.extensions.ent") &&
        !new_class_members(Target::xml).empty())
      first += '\n' + new_class_members(Target::xml);
    for (const auto& [name, definition] : context_.definitions) {
      if (parsed_.dtd.find_general_entity(name)->at.text != parsed_.document)
        first += fmt::format("\n<!ENTITY {} {}>", name, definition);
    }
    text = first + (text.empty() && !first.empty() ? "\n" : text);
    return fmt::format("<!DOCTYPE {} SYSTEM {}{}>\n", root, dtd::quoted_literal(dtd_file_),
                       text.empty() ? "" : " [" + text + ']');
  }

  enum class Extent { prolog, whole_document };

  sgml::ParseResult parse_xml(SourceText text, Extent extent) {
    output_.set_fallback(nullptr);
    return sgml::parse({std::move(text), dtd::Syntax::xml, extent == Extent::whole_document},
                       output_, project_.arena);
  }

  bool passes(const sgml::ParseResult& result, std::string_view failure) {
    for (Message error : result.errors) {
      error.text = fmt::format("{}: {}", failure, error.text);
      project_.notes.add(Code::needs_a_person, error.at, error.text);
      project_.diagnostics.add(Severity::error, std::move(error));
    }
    return result.errors.empty();
  }

  /// OpenSP lets a few things pass that a parser of XML does not.
  bool is_well_formed(const std::string& uri) {
    try {
      xml::SaxHandler ignored;
      xml::StreamingParser(project_.arena, output_).read(uri, ignored);
      return true;
    } catch (const DiagnosticError& error) {
      project_.notes.add(Code::needs_a_person, {},
                         fmt::format("'{}' is not well-formed: {}", uri, error.what()));
      project_.diagnostics.report(error);
      return false;
    }
  }

  bool is_unchanged(const sgml::ParseResult& result, std::string_view where) {
    const auto difference = first_difference(parsed_, result);
    if (!difference) return true;
    const std::string message =
        fmt::format("{}, the text or the structure is not as it was here", where);
    project_.notes.add(Code::needs_a_person, *difference, message);
    project_.diagnostics.add({Code::changed_by_migration, *difference, message});
    return false;
  }

  /// An image or the like is copied. A file of text that is left here was not read as a whole.
  void copy_entity_file(dtd::Entity entity) {
    const auto leave = [&](std::string_view why) {
      project_.notes.add(Code::needs_a_person, entity.at,
                         fmt::format("the file of an entity is not converted if {}", why),
                         entity.name);
    };
    if (entity.notation.empty()) {
      leave("it is not used, or is written out, or is a subdocument");
      return;
    }
    try {
      entity.identifier = {
          .system_id = output_.add(name_for(entity.uri), project_.loader.load({entity.uri}).bytes)};
      context_.definitions[entity.name] = xml_definition(entity).value_or("");
    } catch (const DiagnosticError& error) {
      if (xml::is_refusal(error)) throw;
      leave("it cannot be read");
    }
  }

  void migrate_document(const dtd::Dtd& target) {
    const auto keep_file = [&](const std::string& uri, const std::string& text) {
      return output_.add(name_for(uri, ".xml"), std::string(xml_declaration) + text);
    };
    Instance instance = convert_instance(
        parsed_, target, {project_.options.keeps_entities, keep_file}, project_.notes);
    context_.definitions = std::move(instance.definitions);
    for (const dtd::Entity& entity : parsed_.dtd.entities) {
      if (!entity.is_parameter && entity.is_effective && !entity.text &&
          !context_.definitions.contains(entity.name))
        copy_entity_file(entity);
    }
    const dtd::ElementDecl* root = target.find(parsed_.dtd.root);
    const std::string name = file_name(input_.document.uri);
    const std::string written =
        output_.add(name.substr(0, name.rfind('.')) + ".xml",
                    std::string(xml_declaration) + '\n' + instance.prolog +
                        doctype(root == nullptr ? parsed_.dtd.root : root->name) + instance.body);
    const sgml::ParseResult result =
        parse_xml(output_.load({output_.uri_of(written)}), Extent::whole_document);
    const bool was_valid = parsed_.errors.empty();
    if ((was_valid && !passes(result, "the XML is not valid")) ||
        !is_well_formed(output_.uri_of(written)) || !is_unchanged(result, "in the XML"))
      return;
    project_.notes.add(
        Code::checked, {},
        fmt::format("{} {}; {} is {}, and has the same elements, attributes and text",
                    input_.document.name, was_valid ? "parses" : "has errors", written,
                    was_valid ? "valid" : "well-formed"));
  }

  void check_dual() {
    sgml::Input again = input_;
    again.entity_overrides[""] = output_.uri_of(dtd_file_);
    for (const auto& [entity, name] : new_files_) {
      if (entity.starts_with("TEI.extensions."))
        again.entity_overrides[entity] = output_.uri_of(name);
    }
    output_.set_fallback(&project_.loader);
    const sgml::ParseResult result = sgml::parse(std::move(again), output_, project_.arena);
    if ((!parsed_.errors.empty() || passes(result, "the dual files do not serve SGML")) &&
        is_unchanged(result, "with the dual files"))
      project_.notes.add(Code::checked, {},
                         fmt::format("with the dual files, {} parses as before",
                                     input_.needs_instance ? input_.document.name : "SGML"));
  }

  const sgml::Input& input_;
  const sgml::ParseResult& parsed_;
  Project& project_;
  xml::MemoryOutput& output_;
  bool is_modular_ = false;
  Plan plan_;
  RewriteContext context_{
      parsed_.dtd, parsed_.document, plan_, project_.notes,
      [this](auto& entity, Target target) { return migrate_file(entity, target); }};
  std::string dtd_file_;
  std::map<std::string, std::string> new_files_;  ///< The key is the name of the file's entity.
};

}  // namespace

void migrate_input(const sgml::Input& input, Project& project) {
  const sgml::ParseResult parsed = sgml::parse(input, project.loader, project.arena);
  std::optional<p4::P4Customisation> customisation;
  if (p4::is_modular(parsed.dtd))
    customisation.emplace(input, parsed, project.loader, project.arena);
  if (customisation && !parsed.errors.empty() && check_errors(*customisation, project.diagnostics))
    return;
  const Tolerance tolerance =
      project.options.keeps_going ? Tolerance::invalid_structure : Tolerance::none;
  if (!report_errors(parsed, tolerance, project.notes, project.diagnostics)) return;
  note_guessed_encodings(parsed, project.notes);
  for (const sgml::File& file : parsed.files) {
    if (!file.is_in_dtd) project.migrated.insert(file.text->uri);
  }
  Migration(input, parsed, project).run(customisation ? &*customisation : nullptr);
}

}  // namespace oddsmith::migrate
