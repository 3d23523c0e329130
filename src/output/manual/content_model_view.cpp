#include "output/manual/content_model_view.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"

namespace oddsmith::manual {
namespace {

using Shape = ContentModelView::Shape;

bool is_once(const ContentModelView& model) { return model.min == 1 && model.max == 1; }

std::string counts_of(const ContentModelView& model) {
  if (is_once(model)) return "";
  if (model.max == 1) return "?";
  if (model.max == ContentModelView::unbounded) {
    if (model.min > 1) return fmt::format("{{{},}}", model.min);
    return model.min == 0 ? "*" : "+";
  }
  return model.min == model.max ? fmt::format("{{{}}}", model.min)
                                : fmt::format("{{{},{}}}", model.min, model.max);
}

Shape shape_for(Connector connector) {
  if (connector == Connector::alternate) return Shape::choice;
  return connector == Connector::sequence ? Shape::sequence : Shape::interleave;
}

std::string_view separator_for(Shape shape) {
  if (shape == Shape::choice) return " | ";
  return shape == Shape::interleave ? " & " : ", ";
}

void write_model(const NodeBuilder& build, const ContentModelView& model, bool is_outermost,
                 ManualNodes& out) {
  const bool is_group = model.shape != Shape::leaf && model.shape != Shape::frame;
  const bool is_enclosed = is_group && !(is_outermost && is_once(model));
  if (!is_group) out.push_back(model.label);
  if (!is_group && model.label.kind == Kind::text)
    out.back() = build.node(Kind::emphasis, {model.label});
  if (is_enclosed || model.shape == Shape::frame) out.push_back({.text = is_group ? "(" : " { "});
  const std::string_view connector = separator_for(model.shape);
  for (const ContentModelView& part : model.parts) {
    if (&part != model.parts.data()) out.push_back({.text = connector});
    write_model(build, part, !is_group, out);
  }
  if (is_enclosed || model.shape == Shape::frame) out.push_back({.text = is_group ? ")" : " }"});
  if (!is_once(model)) out.push_back(build.text(counts_of(model)));
}

}  // namespace

ContentModelView ContentModelViewBuilder::whole(const Pattern& pattern, References references) {
  references_ = references;
  const ModelFragment fragment = of(pattern);
  if (fragment.is_something()) return fragment.model;
  return {.label = build_.localized(
              fragment.presence == Presence::nothing ? &Phrases::empty : &Phrases::not_allowed)};
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::of(const Pattern& pattern) {
  const Overloaded once{
      [&](const term::Group& term) { return group(term.connector, pattern); },
      [&](const term::Reference& term) {
        return references_ == References::to_definitions
                   ? to_definition(spec_index_.definition(term.key))
                   : to_spec(term.key);
      },
      [&](const term::Data& term) { return data(term, pattern); },
      [&](const term::Value& term) { return leaf({.kind = Kind::value, .text = term.text}); },
      [&](const ValueList& list) { return values(list); },
      [&](const term::Element& term) { return element(term, pattern); },
      [&](const term::List& /*term*/) { return frame(build_.localized(&Phrases::list), pattern); },
      [&](const term::Text& /*term*/) { return leaf(build_.localized(&Phrases::text)); },
      [&](const term::NotAllowed& /*term*/) { return ModelFragment{Presence::impossible}; },
      [&](const auto& /*term*/) { return ModelFragment{}; }};
  return repeated(std::visit(once, pattern.term), pattern.occurs);
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::repeated(ModelFragment fragment,
                                                                         Occurs occurs) const {
  if (occurs.max == 0 || (fragment.presence == Presence::impossible && occurs.min == 0)) return {};
  if (occurs.is_once() || !fragment.is_something()) return fragment;
  ContentModelView& model = fragment.model;
  const auto is_simple = [](unsigned min, unsigned max) {
    return min <= 1 && (max == 1 || max == ContentModelView::unbounded);
  };
  if (is_simple(model.min, model.max) && is_simple(occurs.min, occurs.max)) {
    occurs = {std::min(model.min, occurs.min), std::max(model.max, occurs.max)};
  } else if (!is_once(model)) {
    model = {.shape = Shape::sequence, .parts = build_.save_all(std::vector{model})};
  }
  model.min = occurs.min;
  model.max = occurs.max;
  return fragment;
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::group(Connector connector,
                                                                      const Pattern& pattern) {
  std::vector<ModelFragment> fragments;
  fragments.reserve(pattern.children.size());
  for (const auto& child : pattern.children) fragments.push_back(of(child));
  return combine(shape_for(connector), fragments);
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::combine(
    Shape shape, const std::vector<ModelFragment>& fragments) const {
  std::vector<ContentModelView> parts;
  bool can_be_nothing = shape != Shape::choice;
  for (const auto& [presence, model] : fragments) {
    if (presence == Presence::impossible && shape != Shape::choice) return {presence};
    can_be_nothing = can_be_nothing || presence == Presence::nothing;
    if (presence != Presence::something) continue;
    const auto more = model.shape == shape && is_once(model) ? model.parts : std::span(&model, 1);
    parts.insert(parts.end(), more.begin(), more.end());
  }
  if (parts.empty()) return {can_be_nothing ? Presence::nothing : Presence::impossible};
  const ModelFragment result{
      Presence::something, parts.size() == 1
                               ? parts.front()
                               : ContentModelView{.shape = shape, .parts = build_.save_all(parts)}};
  return shape == Shape::choice && can_be_nothing ? repeated(result, optionally) : result;
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::frame(const ManualNode& label,
                                                                      const Pattern& parent) {
  const ModelFragment inner = of(parent.children.front());
  if (!inner.is_something()) return inner.presence == Presence::nothing ? leaf(label) : inner;
  return {Presence::something, {Shape::frame, label, build_.save_all(std::vector{inner.model})}};
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::element(const term::Element& term,
                                                                        const Pattern& pattern) {
  if (term.names.is_single())
    return frame({.kind = Kind::element, .text = term.names.local}, pattern);
  return leaf(build_.text(describe(term.names, &Phrases::any_element, build_.language())));
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::data(const term::Data& term,
                                                                     const Pattern& pattern) {
  std::string name =
      fmt::format("{}{}", term.library == ns::xsd_datatypes ? "xsd:" : "", term.type);
  for (const auto& facet : term.facets) name += fmt::format(" {}=\"{}\"", facet.name, facet.value);
  if (pattern.children.empty()) return leaf(build_.leaf(Kind::name, name));
  return frame(
      build_.leaf(Kind::name, fmt::format("{} {}", name, build_.language()(&Phrases::except))),
      pattern);
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::values(
    const ValueList& list) const {
  std::vector<ModelFragment> fragments;
  for (const auto& item : list.items) {
    if (item.mode != Mode::remove)
      fragments.push_back(leaf(build_.leaf(Kind::value, schema_.settings.name_of(item))));
  }
  return combine(Shape::choice, fragments);
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::to_spec(
    std::string_view key) const {
  const Entry* entry = spec_index_.of(schema_.specs.find(key));
  return leaf(entry != nullptr ? entry->mention() : ManualNode{.kind = Kind::name, .text = key});
}

ContentModelViewBuilder::ModelFragment ContentModelViewBuilder::to_definition(
    const Definition& definition) {
  if (const Presence presence = presence_of(definition); presence != Presence::something)
    return {presence};
  const Entry* entry = spec_index_.of(definition.spec);
  if (entry == nullptr) {
    const auto* element = definition.pattern.as<term::Element>();
    if (element == nullptr) return leaf({.kind = Kind::name, .text = definition.name});
    return element->names.is_single() ? leaf({.kind = Kind::element, .text = element->names.local})
                                      : of(definition.pattern);
  }
  // The members of a class are written out where they form a sequence.
  const bool is_expanded = entry->kind() == SpecKind::model_class &&
                           definition.name != schema_.settings.pattern_name(*entry->spec);
  return is_expanded ? of(definition.pattern) : leaf(entry->mention());
}

ContentModelViewBuilder::Presence ContentModelViewBuilder::presence_of(
    const Definition& definition) {
  if (const auto known = presences_.find(&definition); known != presences_.end())
    return known->second;
  const Presence presence = presence_of(definition.pattern);
  return presences_[&definition] = presence;
}

ContentModelViewBuilder::Presence ContentModelViewBuilder::presence_of(const Pattern& pattern) {
  Presence presence = Presence::something;
  if (pattern.is<term::Empty>() || pattern.is<term::Attribute>()) presence = Presence::nothing;
  if (pattern.is<term::NotAllowed>()) presence = Presence::impossible;
  if (const auto* reference = pattern.as<term::Reference>())
    presence = presence_of(spec_index_.definition(reference->key));
  if (pattern.is<term::Group>()) {
    // The best branch of a choice counts, and the worst member of another group.
    const bool is_choice = pattern.is_group(Connector::alternate);
    const Presence decisive = is_choice ? Presence::something : Presence::impossible;
    presence = is_choice ? Presence::impossible : Presence::nothing;
    for (auto child = pattern.children.begin();
         child != pattern.children.end() && presence != decisive; ++child) {
      const Presence next = presence_of(*child);
      if (next != (is_choice ? Presence::impossible : Presence::nothing)) presence = next;
    }
  }
  return presence == Presence::impossible && pattern.occurs.min == 0 ? Presence::nothing : presence;
}

ManualNodes model_text(const NodeBuilder& build, const ContentModelView& model) {
  ManualNodes out;
  write_model(build, model, true, out);
  return out;
}

std::string describe(const NameClass& names, Phrase any, Language language) {
  if (names.is_single()) return names.describe();
  std::vector<std::string> parts;
  for (const auto& part : names.parts) {
    const bool is_excepted_namespace =
        names.kind != NameClass::Kind::choice && part.parts.empty() && !part.is_single();
    parts.push_back(is_excepted_namespace ? fmt::format("{{{}}}*", part.ns.value_or(""))
                                          : describe(part, any, language));
  }
  if (names.kind == NameClass::Kind::choice) return join(parts, " | ");
  std::string text(language(any));
  if (names.kind == NameClass::Kind::any_in_namespace)
    text += fmt::format(" {} {}", language(&Phrases::in), names.ns.value_or(""));
  return parts.empty()
             ? text
             : fmt::format("{} {} {}", text, language(&Phrases::except), join(parts, ", "));
}

}  // namespace oddsmith::manual
