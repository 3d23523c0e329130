#include "legacy/dtd_import/structure.hpp"

#include "core/base/unique_names.hpp"
#include "core/base/uri.hpp"
#include "legacy/dtd_import/attributes.hpp"
#include "legacy/dtd_import/comments.hpp"
#include "legacy/dtd_import/content.hpp"
#include "schema/dtd/content_models.hpp"

namespace oddsmith::dtd_import {
namespace {

class StructureInferrer {
 public:
  explicit StructureInferrer(const sgml::ParseResult& parsed)
      : dtd_(parsed.dtd), comments_(parsed) {}

  DtdStructure run() && {
    for (const dtd::ElementDecl& element : dtd_.elements) add_element(element);
    for (const dtd::Entity& entity : dtd_.entities) {
      if (!entity.is_effective) continue;
      if (entity.is_parameter) {
        use_if_class(entity);
      } else {
        add_general(entity);
      }
    }
    for (auto& [entity, part] : used_) {
      part.description = comments_.comment_for(entity->at);
      structure_.parts.push_back(std::move(part));
    }
    add_modules();
    return std::move(structure_);
  }

 private:
  void add_element(const dtd::ElementDecl& declared) {
    InferredElement element{.declared = &declared,
                            .attributes = attributes_.read(declared),
                            .description = comments_.comment_for(declared.at)};
    for (const SourceLocation at : declared.attribute_lists) {
      if (element.description.empty()) element.description = comments_.adjacent_comment(at);
    }
    content_.read(element);
    for (const dtd::ContentModel* model :
         {&element.model, &element.exclusions, &element.inclusions})
      use_entities_in(*model);
    use_entities_in(element.attributes);
    structure_.elements.push_back(std::move(element));
  }

  void add_general(const dtd::Entity& entity) {
    structure_.entity_descriptions[&entity] = comments_.comment_for(entity.at);
  }

  /// The TEI's names show a class to be one even if nothing refers to it.
  void use_if_class(const dtd::Entity& entity) {
    if (entity.text && entity.name.starts_with("m.")) use(content_.classification_of(entity));
    if (entity.text && entity.name.starts_with("a.")) use(attributes_.classification_of(entity));
  }

  void use(const ClassifiedEntity* part) {
    if (part == nullptr) return;
    const auto [entry, is_new] = used_.emplace(part->entity, *part);
    if (!is_new) return;
    use_entities_in(part->model);
    use_entities_in(entry->second.attributes);
  }

  void use_entities_in(const dtd::ContentModel& model) {
    for_each_model(model, [&](const dtd::ContentModel& each) {
      if (each.kind == dtd::ContentModel::Kind::entity)
        use(content_.classification_of(*entities_.find(each.name)));
    });
  }

  void use_entities_in(Attributes& list) {
    for (const auto& name : list.classes) use(attributes_.classification_of(*entities_.find(name)));
    for (AttributeDefinition& each : list.own) {
      const dtd::Entity* entity = entities_.find(each.datatype);
      // "(a | b)" can serve as a model too, and is then that alone.
      if (entity != nullptr && content_.classification_of(*entity) != nullptr)
        each.datatype.clear();
      if (!each.datatype.empty()) use(attributes_.classification_of(*entity));
    }
  }

  void add_modules() {
    UniqueNames names;
    const auto add = [&](SourceLocation at) {
      auto& modules = structure_.modules;
      if (std::any_of(modules.begin(), modules.end(),
                      [&](auto& each) { return each.text == at.text; }))
        return;
      const std::string file =
          percent_decode(at.text->uri.substr(at.text->uri.find_last_of("/\\") + 1));
      const std::string stem = sanitize_name(file.substr(0, file.rfind('.')));
      modules.push_back({at.text,
                         names.make_unique_name(xml::is_ncname(stem) ? stem : "module" + stem),
                         comments_.preamble_of(*at.text)});
    };
    for (const ClassifiedEntity& part : structure_.parts) add(part.entity->at);
    for (const dtd::ElementDecl& element : dtd_.elements) add(element.at);
    for (const auto& each : structure_.entity_descriptions) add(each.first->at);
  }

  const dtd::Dtd& dtd_;
  Comments comments_;
  UnexpandedEntities entities_{dtd_};
  ContentReader content_{dtd_, entities_};
  AttributeReader attributes_{dtd_, entities_};
  std::map<const dtd::Entity*, ClassifiedEntity>
      used_;  ///< The pointers sort in the order of the declarations.
  DtdStructure structure_{&dtd_};
};

}  // namespace

std::string ClassifiedEntity::name() const {
  std::string_view name = entity->name;
  if (kind != Kind::model_class && kind != Kind::attribute_class) return entity->name;
  for (const std::string_view prefix : {"m.", "a.", "model.", "att."}) {
    if (name.starts_with(prefix) && name != prefix) return std::string(name.substr(prefix.size()));
  }
  for (const std::string_view suffix :
       {".class", ".attrib", ".attributes", ".attrs", ".atts", ".att"}) {
    if (name.ends_with(suffix)) return std::string(name.substr(0, name.size() - suffix.size()));
  }
  return entity->name;
}

const Module& DtdStructure::module_at(SourceLocation at) const {
  return *std::find_if(modules.begin(), modules.end(),
                       [&](auto& each) { return each.text == at.text; });
}

std::map<std::string, dtd::Names> DtdStructure::model_classes_by_member() const {
  std::map<std::string, dtd::Names> classes;
  for (const ClassifiedEntity& part : parts) {
    if (part.kind != ClassifiedEntity::Kind::model_class) continue;
    for (const dtd::ContentModel& member : part.model.members) {
      dtd::Names& known = classes[key_of(member)];
      if (!contains(known, part.entity->name)) known.push_back(part.entity->name);
    }
  }
  return classes;
}

DtdStructure infer_structure(const sgml::ParseResult& parsed) {
  return StructureInferrer(parsed).run();
}

}  // namespace oddsmith::dtd_import
