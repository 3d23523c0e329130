#include "migrate/project.hpp"

#include "dtd/flat.hpp"
#include "legacy/slips.hpp"
#include "migrate/instance.hpp"
#include "migrate/rewriter.hpp"
#include "sgml/open.hpp"
#include "xml/stream.hpp"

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

std::string file_name(std::string_view address) {
  return percent_decode(address.substr(address.find_last_of("/\\") + 1));
}

/// A system identifier is a URI in XML, so the name of a file that one names has no spaces.
std::string name_for(std::string_view address, std::string_view extension = {}) {
  std::string name = replace_all(file_name(address), " ", "_");
  return extension.empty() ? name : name.substr(0, name.rfind('.')).append(extension);
}

/// XML's internal subset has no marked sections, and no references inside declarations.
bool fits_internal_subset(std::string_view subset) {
  const auto items = dtd::items_in(subset);
  return std::none_of(items.begin(), items.end(), [](const dtd::Item& item) {
    const dtd::Tokens tokens =
        item.kind == dtd::Item::Kind::declaration ? dtd::tokenize(item.text) : dtd::Tokens{};
    return item.kind == dtd::Item::Kind::section_start ||
           std::any_of(tokens.begin(), tokens.end(), [](const dtd::Token& each) {
             return each.kind == dtd::Token::Kind::reference ||
                    (each.kind == dtd::Token::Kind::literal && contains(each.text, '%'));
           });
  });
}

class Migration {
 public:
  Migration(const sgml::Input& input, const sgml::Reading& reading, Project& project)
      : input_(input), reading_(reading), project_(project), shelf_(project.shelf) {}

  void run(const legacy::Customisation* customisation) {
    is_modular_ = customisation != nullptr;
    is_modular_ ? prepare_modular(*customisation) : prepare_flat();
    const sgml::Reading bare = parse_bare_dtd();
    if (input_.needs_instance) {
      migrate_document(bare.dtd);
    } else if (passes(bare, "the migrated DTD is not XML")) {
      project_.notes.add(Note::Kind::check, {},
                         "the DTD parses as SGML, and the migrated one as XML");
    }
    if (project_.options.is_dual && is_modular_) check_dual();
  }

 private:
  std::string_view subset() const {
    return dtd::internal_subset(
        std::string_view(reading_.document->bytes).substr(reading_.doctype.offset));
  }

  void prepare_modular(const legacy::Customisation& customisation) {
    Words own_texts{subset()};
    for (const sgml::File& file : reading_.files) {
      if (file.is_in_dtd && customisation.is_own({file.text}))
        own_texts.push_back(file.text->bytes);
    }
    plan_ = plan_for(customisation, own_texts, project_.options.is_dual, project_.notes);
    legacy::Selection selection = legacy::selection_of(reading_);
    if (customisation.standard.find_entity("TEI.XML", true) == nullptr) {
      selection.driver = project_.options.p4_driver;
      project_.notes.add(Note::Kind::approximation, reading_.doctype,
                         "the DTD of P4 takes the place of one that knows no XML");
    }
    const sgml::Reading p4 = sgml::parse(input_for(selection, dtd::Syntax::xml, project_.loader),
                                         project_.loader, project_.store);
    sgml::report(p4, project_.diagnostics);
    for (const sgml::File& file : p4.files) {
      const std::string name = shelf_.add("p4/" + file_name(file.text->address), file.text->bytes);
      if (file.entity.empty()) dtd_file_ = name;
    }
  }

  /// The document's own entities stay with it, so that documents can share the DTD.
  void prepare_flat() {
    dtd::Dtd flat = reading_.dtd;
    flat.forget_entities_of(reading_.document);
    Diagnostics losses;
    flat = in_xml(pruned(std::move(flat), losses), losses);
    for (const Diagnostic& loss : losses.sorted())
      project_.notes.add(Note::Kind::approximation, {}, loss.message);
    const auto main = std::find_if(reading_.files.begin(), reading_.files.end(),
                                   [](auto& each) { return each.entity.empty(); });
    dtd_file_ = shelf_.add(
        name_for((main == reading_.files.end() ? reading_.document : main->text)->address, ".dtd"),
        as_text(flat));
    project_.notes.add(
        Note::Kind::edit, {},
        fmt::format("the DTD is not the TEI's modular one, and is written flat, as {}", dtd_file_));
    if (project_.options.is_dual)
      project_.notes.add(Note::Kind::for_a_person, {},
                         "a flat DTD cannot serve both syntaxes; keep the original for SGML");
  }

  std::string new_class_members(bool is_dual) const {
    if (plan_.new_inclusions.empty() || (!is_dual && !reading_.dtd.parameter("x.Incl").empty()))
      return {};
    const std::string declaration = fmt::format(
        "<!-- These were inclusions. -->\n<!ENTITY % x.Incl '{} | {}'>\n",
        join(plan_.new_inclusions, " | "), normalize_space(reading_.dtd.parameter("x.Incl")));
    return is_dual ? "<![%TEI.XML;[\n" + declaration + "]]>\n" : declaration;
  }

  std::optional<std::string> migrate_file(const std::string& entity, bool is_in_dual_file) {
    const auto file = std::find_if(reading_.files.begin(), reading_.files.end(), [&](auto& each) {
      return each.is_in_dtd && each.entity == entity;
    });
    if (file == reading_.files.end()) return std::nullopt;
    project_.migrated.insert(file->text->address);
    const bool is_dual =
        is_in_dual_file || (project_.options.is_dual && entity.starts_with("TEI.extensions."));
    std::string text = rewrite(*file->text, file->text->bytes, is_dual, workshop_);
    if (entity == "TEI.extensions.ent")
      text = is_dual ? new_class_members(true) + text : text + new_class_members(false);
    if (entity == "TEI.extensions.dtd" && is_dual) text += predefined_entities;
    if (is_dual && (text.find("%TEI.SGML;") != std::string::npos ||
                    text.find("%TEI.XML;") != std::string::npos))
      text.insert(0, dual_switch);
    return new_files_[entity] = shelf_.add(name_for(file->text->address), std::move(text));
  }

  /// What else a subset has is in the flat DTD.
  std::string comments_and_entities() {
    std::string text;
    for (const dtd::Item& item : dtd::items_in(subset())) {
      const auto offset =
          static_cast<std::uint32_t>(item.text.data() - reading_.document->bytes.data());
      const auto is_it = [&](const dtd::Entity& each) {
        return !each.is_parameter && each.at == Position{reading_.document, offset};
      };
      if (item.kind == dtd::Item::Kind::comment ||
          std::any_of(reading_.dtd.entities.begin(), reading_.dtd.entities.end(), is_it))
        text += '\n' + rewrite(*reading_.document, item.text, false, workshop_);
    }
    return text.empty() ? text : text + '\n';
  }

  std::string moved_subset(const std::string& text, bool is_trial) {
    if (is_trial) return shelf_.add(trial_subset, text);
    std::string name = shelf_.add(name_for(input_.document.address, ".ent"), text);
    project_.notes.add(
        Note::Kind::edit, reading_.doctype,
        fmt::format("the internal subset moves to {}, since XML allows less inside a document",
                    name));
    return name;
  }

  /// A document's DOCTYPE is only a trial here, since its entities get their definitions later.
  sgml::Reading parse_bare_dtd() {
    const bool is_trial = input_.needs_instance;
    const std::string name =
        is_trial ? name_for(input_.document.address, ".xml") : "the migrated DTD";
    sgml::Reading bare =
        parse_xml({name, shelf_.address_of(name), doctype(reading_.dtd.root, is_trial)}, false);
    shelf_.take_back(trial_subset);
    return bare;
  }

  std::string doctype(const std::string& root, bool is_trial = false) {
    std::string text = is_modular_ ? rewrite(*reading_.document, subset(), false, workshop_)
                                   : comments_and_entities();
    if (!fits_internal_subset(text)) {
      const std::string name = moved_subset(text, is_trial);
      text = fmt::format("\n<!ENTITY % subset SYSTEM {}>\n%subset;\n", dtd::quoted_literal(name));
    }
    std::string first = is_modular_ ? "\n<!ENTITY % TEI.XML \"INCLUDE\">" : "";
    if (is_modular_ && !new_files_.contains("TEI.extensions.ent") &&
        !new_class_members(false).empty())
      first += '\n' + new_class_members(false);
    for (const auto& [name, definition] : workshop_.definitions) {
      if (reading_.dtd.find_entity(name, false)->at.text != reading_.document)
        first += fmt::format("\n<!ENTITY {} {}>", name, definition);
    }
    text = first + (text.empty() && !first.empty() ? "\n" : text);
    return fmt::format("<!DOCTYPE {} SYSTEM {}{}>\n", root, dtd::quoted_literal(dtd_file_),
                       text.empty() ? "" : " [" + text + ']');
  }

  sgml::Reading parse_xml(SourceText text, bool needs_instance) {
    shelf_.fall_back_on(nullptr);
    return sgml::parse({std::move(text), dtd::Syntax::xml, needs_instance}, shelf_, project_.store);
  }

  bool passes(const sgml::Reading& result, std::string_view failure) {
    for (Finding error : result.errors) {
      error.message = fmt::format("{}: {}", failure, error.message);
      project_.notes.add(Note::Kind::for_a_person, error.at, error.message);
      project_.diagnostics.error(std::move(error));
    }
    return result.errors.empty();
  }

  /// OpenSP lets a few things pass that a parser of XML does not.
  bool is_well_formed(const std::string& address) {
    try {
      xml::Events ignored;
      xml::Streams(project_.store, shelf_).read(address, ignored);
      return true;
    } catch (const Failure& failure) {
      project_.notes.add(Note::Kind::for_a_person, {},
                         fmt::format("'{}' is not well-formed: {}", address, failure.what()));
      project_.diagnostics.report(failure);
      return false;
    }
  }

  bool is_unchanged(const sgml::Reading& result, std::string_view where) {
    const auto difference = first_difference(reading_, result);
    if (!difference) return true;
    const std::string message =
        fmt::format("{}, the text or the structure is not as it was here", where);
    project_.notes.add(Note::Kind::for_a_person, *difference, message);
    project_.diagnostics.error({"changed-by-migration", *difference, message});
    return false;
  }

  /// An image or the like is copied. A file of text that is left here was not read as a whole.
  void carry_over(dtd::Entity entity) {
    const auto leave = [&](std::string_view why) {
      project_.notes.add(
          Note::Kind::for_a_person, entity.at,
          fmt::format("the file of the entity '{}' is not carried over: {}", entity.name, why));
    };
    if (entity.notation.empty())
      return leave("it is not used, or is written out, or is a subdocument");
    try {
      entity.identifier = {.system_id = shelf_.add(name_for(entity.address),
                                                   project_.loader.load({entity.address}).bytes)};
      workshop_.definitions[entity.name] = xml_definition(entity).value_or("");
    } catch (const Failure& failure) {
      if (xml::is_refusal(failure)) throw;
      leave(failure.what());
    }
  }

  void migrate_document(const dtd::Dtd& target) {
    const auto keep_file = [&](const std::string& address, const std::string& text) {
      return shelf_.add(name_for(address, ".xml"), std::string(xml_declaration) + text);
    };
    Instance instance = convert_instance(
        reading_, target, {project_.options.keeps_entities, keep_file}, project_.notes);
    workshop_.definitions = std::move(instance.definitions);
    for (const dtd::Entity& entity : reading_.dtd.entities) {
      if (!entity.is_parameter && entity.binds && !entity.text &&
          !workshop_.definitions.contains(entity.name))
        carry_over(entity);
    }
    const dtd::Element* root = target.find(reading_.dtd.root);
    const std::string name = file_name(input_.document.address);
    const std::string written =
        shelf_.add(name.substr(0, name.rfind('.')) + ".xml",
                   std::string(xml_declaration) + '\n' + instance.prolog +
                       doctype(root == nullptr ? reading_.dtd.root : root->name) + instance.body);
    const sgml::Reading result = parse_xml(shelf_.load({shelf_.address_of(written)}), true);
    if (passes(result, "the XML is not valid") && is_well_formed(shelf_.address_of(written)) &&
        is_unchanged(result, "in the XML"))
      project_.notes.add(
          Note::Kind::check, {},
          fmt::format("{} parses; {} is valid, and has the same elements, attributes and text",
                      input_.document.name, written));
  }

  void check_dual() {
    sgml::Input again = input_;
    again.redirections[""] = shelf_.address_of(dtd_file_);
    for (const auto& [entity, name] : new_files_) {
      if (entity.starts_with("TEI.extensions."))
        again.redirections[entity] = shelf_.address_of(name);
    }
    shelf_.fall_back_on(&project_.loader);
    const sgml::Reading result = sgml::parse(std::move(again), shelf_, project_.store);
    if (passes(result, "the dual files do not serve SGML") &&
        is_unchanged(result, "with the dual files"))
      project_.notes.add(Note::Kind::check, {},
                         fmt::format("with the dual files, {} parses as before",
                                     input_.needs_instance ? input_.document.name : "SGML"));
  }

  const sgml::Input& input_;
  const sgml::Reading& reading_;
  Project& project_;
  xml::Shelf& shelf_;
  bool is_modular_ = false;
  Plan plan_;
  Workshop workshop_{reading_.dtd, reading_.document, plan_, project_.notes,
                     [this](auto& entity, bool is_dual) { return migrate_file(entity, is_dual); }};
  std::string dtd_file_;
  std::map<std::string, std::string> new_files_;  ///< By the name of their entity.
};

}  // namespace

void migrate_input(const sgml::Input& input, Project& project) {
  const sgml::Reading reading = sgml::parse(input, project.loader, project.store);
  std::optional<legacy::Customisation> customisation;
  if (legacy::is_modular(reading.dtd))
    customisation.emplace(input, reading, project.loader, project.store);
  if (customisation && !reading.errors.empty() &&
      report_fatal_slips(*customisation, project.diagnostics))
    return;
  if (legacy::report(reading, project.diagnostics))
    Migration(input, reading, project).run(customisation ? &*customisation : nullptr);
}

}  // namespace oddsmith::migrate
