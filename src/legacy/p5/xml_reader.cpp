#include <fmt/core.h>

#include "core/xml/namespaces.hpp"
#include "core/xml/sax.hpp"
#include "legacy/p5/tree_assembler.hpp"

namespace oddsmith::p5 {
namespace {

/// OpenSP has read the DTD, and goes on where files are missing. So libxml2 gets only the files of
/// general entities.
class EntityFiles : public xml::ResourceLoader {
 public:
  EntityFiles(xml::ResourceLoader& files, Original& original)
      : files_(files), original_(original) {}

  SourceText load(const xml::ResourceRequest& request) override {
    constexpr std::string_view general = "ENTITY ";
    if (!request.catalog_key.starts_with(general) || request.catalog_key.starts_with("ENTITY %"))
      return {};
    const dtd::Entity* entity =
        original_.dtd->find_entity(request.catalog_key.substr(general.size()));
    SourceText text = files_.load({entity == nullptr ? request.uri : entity->uri});
    original_.parts.insert(text.uri);
    return text;
  }

 private:
  xml::ResourceLoader& files_;
  Original& original_;
};

class XmlEvents : public xml::SaxHandler {
 public:
  XmlEvents(Original& original, migrate::MigrationReport& notes)
      : dtd_(*original.dtd), tree_(original, notes) {}

  bool needs_namespaces() const override { return false; }

  std::optional<xml::SuppliedEntity> undeclared_entity(std::string_view name,
                                                       bool is_parameter) override {
    if (is_parameter) return xml::SuppliedEntity{};
    const dtd::Entity* entity = dtd_.find_entity(std::string(name));
    if (entity == nullptr) {
      const std::string text = TreeAssembler::text_for_undeclared(name);
      return xml::SuppliedEntity{replace_all(replace_all(text, "&", "&#38;"), "<", "&#60;")};
    }
    if (entity->kind != dtd::Entity::Kind::text && !entity->text) return std::nullopt;
    return xml::SuppliedEntity{entity->text.value_or(""), !entity->text};
  }

  void start(const xml::StartTag& tag) override {
    const SourceLocation at = xml::tag_start(tag.end);
    Node& element = tree_.start(name_of(*tag.name), std::string(tag.name->ns), at);
    for (const xml::Attribute& each : tag.attributes) {
      const bool has_fixed_prefix = each.name->ns == ns::xml;
      element.attributes.push_back(
          {.name = has_fixed_prefix ? std::string(each.name->qualified) : name_of(*each.name),
           .value = tree_.value_from(each.value, at),
           .ns = std::string(has_fixed_prefix ? "" : each.name->ns)});
    }
  }

  void end(SourceLocation /*at*/) override { tree_.end(); }
  void text(std::string_view text, SourceLocation at) override { tree_.add_text(text, at); }
  void comment(std::string_view text, SourceLocation at) override {
    tree_.add_comment(std::string(text), at);
  }
  void instruction(std::string_view target, std::string_view text, SourceLocation at) override {
    tree_.add_instruction(to_ncname(target), std::string(text), at);
  }

 private:
  /// Under a DTD, a prefix need not be declared, and is then a part of the name.
  static std::string name_of(const xml::Name& name) {
    return std::string(name.ns.empty() ? name.qualified : name.local);
  }

  const ProjectDtd& dtd_;
  TreeAssembler tree_;
};

}  // namespace

void read_xml(SourceText text, xml::ResourceLoader& loader, Original& original,
              migrate::MigrationReport& notes) {
  const SourceText& saved = original.arena->save(std::move(text));
  original.arena->expansion().allow_for(saved.bytes.size());
  xml::TextInput input(saved.bytes);
  EntityFiles files(loader, original);
  XmlEvents events(original, notes);
  xml::read_events(saved, input, *original.arena, files, events);
}

}  // namespace oddsmith::p5
