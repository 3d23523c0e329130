#include "recover/design.hpp"

#include "base/address.hpp"
#include "base/unique_names.hpp"
#include "dtd/models.hpp"
#include "recover/attributes.hpp"
#include "recover/comments.hpp"
#include "recover/content.hpp"

namespace oddsmith::recover {
namespace {

class Recovery {
 public:
  explicit Recovery(const sgml::Reading& reading) : dtd_(reading.dtd), comments_(reading) {}

  Design run() && {
    for (const dtd::Element& element : dtd_.elements) add_element(element);
    for (const dtd::Entity& entity : dtd_.entities) {
      if (entity.binds) entity.is_parameter ? use_if_class(entity) : add_general(entity);
    }
    for (auto& [entity, part] : used_) {
      part.description = comments_.describing(entity->at);
      design_.parts.push_back(std::move(part));
    }
    add_modules();
    return std::move(design_);
  }

 private:
  void add_element(const dtd::Element& declared) {
    Element element{.declared = &declared,
                    .attributes = attributes_.read(declared),
                    .description = comments_.describing(declared.at)};
    for (const Position at : declared.attribute_lists) {
      if (element.description.empty()) element.description = comments_.adjoining(at);
    }
    content_.read(element);
    for (const dtd::Model* model : {&element.model, &element.exclusions, &element.inclusions})
      use_parts_of(*model);
    use_parts_of(element.attributes);
    design_.elements.push_back(std::move(element));
  }

  void add_general(const dtd::Entity& entity) {
    design_.entity_descriptions[&entity] = comments_.describing(entity.at);
  }

  /// The TEI's names show a class to be one even if nothing refers to it.
  void use_if_class(const dtd::Entity& entity) {
    if (entity.text && entity.name.starts_with("m.")) use(content_.part_for(entity));
    if (entity.text && entity.name.starts_with("a.")) use(attributes_.part_for(entity));
  }

  void use(const Part* part) {
    if (part == nullptr) return;
    const auto [entry, is_new] = used_.emplace(part->entity, *part);
    if (!is_new) return;
    use_parts_of(part->model);
    use_parts_of(entry->second.attributes);
  }

  void use_parts_of(const dtd::Model& model) {
    for_each_model(model, [&](const dtd::Model& each) {
      if (each.kind == dtd::Model::Kind::entity) use(content_.part_for(*entities_.find(each.name)));
    });
  }

  void use_parts_of(Attributes& list) {
    for (const auto& name : list.classes) use(attributes_.part_for(*entities_.find(name)));
    for (AttributeDefinition& each : list.own) {
      const dtd::Entity* entity = entities_.find(each.datatype);
      // "(a | b)" can serve as a model too, and is then that alone.
      if (entity != nullptr && content_.part_for(*entity) != nullptr) each.datatype.clear();
      if (!each.datatype.empty()) use(attributes_.part_for(*entity));
    }
  }

  void add_modules() {
    UniqueNames names;
    const auto add = [&](Position at) {
      auto& modules = design_.modules;
      if (std::any_of(modules.begin(), modules.end(),
                      [&](auto& each) { return each.text == at.text; }))
        return;
      const std::string file =
          percent_decode(at.text->address.substr(at.text->address.find_last_of("/\\") + 1));
      const std::string stem = portable_name(file.substr(0, file.rfind('.')));
      modules.push_back({at.text, names.claim(xml::is_ncname(stem) ? stem : "module" + stem),
                         comments_.preamble_of(*at.text)});
    };
    for (const Part& part : design_.parts) add(part.entity->at);
    for (const dtd::Element& element : dtd_.elements) add(element.at);
    for (const auto& each : design_.entity_descriptions) add(each.first->at);
  }

  const dtd::Dtd& dtd_;
  Comments comments_;
  WrittenEntities entities_{dtd_};
  ContentReader content_{dtd_, entities_};
  AttributeReader attributes_{dtd_, entities_};
  std::map<const dtd::Entity*, Part>
      used_;  ///< The addresses are in the order of the declarations.
  Design design_{&dtd_};
};

}  // namespace

std::string Part::name() const {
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

const Module& Design::module_at(Position at) const {
  return *std::find_if(modules.begin(), modules.end(),
                       [&](auto& each) { return each.text == at.text; });
}

std::map<std::string, dtd::Names> Design::model_classes_by_member() const {
  std::map<std::string, dtd::Names> classes;
  for (const Part& part : parts) {
    if (part.kind != Part::Kind::model_class) continue;
    for (const dtd::Model& member : part.model.members) {
      dtd::Names& known = classes[key_of(member)];
      if (!contains(known, part.entity->name)) known.push_back(part.entity->name);
    }
  }
  return classes;
}

Design design_of(const sgml::Reading& reading) { return Recovery(reading).run(); }

}  // namespace oddsmith::recover
