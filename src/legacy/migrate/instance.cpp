#include "legacy/migrate/instance.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"
#include "legacy/migrate/tolerance.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/iso_entities.hpp"

namespace oddsmith::migrate {
namespace {

using sgml::Event;
using EventKind = Event::Kind;
using Events = std::vector<Event>;

bool is_layout(const Event& event) {
  return event.kind == EventKind::space || event.kind == EventKind::line_end ||
         event.kind == EventKind::comment || (event.kind == EventKind::text && event.text == "\n");
}

int change_of_depth(const Event& event) {
  if (event.kind == EventKind::start) return 1;
  return event.kind == EventKind::end ? -1 : 0;
}

/// Finds the omitted end tag that comes next, if only layout stands before it.
Events::iterator omitted_end(Events::iterator from, Events::iterator end) {
  from = std::find_if_not(from, end, is_layout);
  return from != end && from->kind == EventKind::end && from->is_implied ? from : end;
}

/// In XML an element ends in the entity where it starts. An omitted end tag is met too late for
/// that, so the border of the entity moves past it. An entity that still has half an element loses
/// its name, and is written out.
Events align_entities_with_elements(Events events) {
  std::vector<Events::iterator> open;
  for (auto end = events.begin(); end != events.end(); ++end) {
    if (end->kind == EventKind::entity_start) open.push_back(end);
    if (end->kind != EventKind::entity_end || open.empty()) continue;
    auto start = open.back();
    open.pop_back();
    for (auto tag = omitted_end(start + 1, end); tag != end; tag = omitted_end(start + 1, end))
      start = std::rotate(start, start + 1, tag + 1);
    int depth = 0;
    for (auto next = start; next != end && depth >= 0; ++next) depth += change_of_depth(*next);
    for (auto tag = omitted_end(end + 1, events.end()); depth > 0 && tag != events.end(); --depth) {
      end = std::rotate(end, end + 1, tag + 1);
      tag = omitted_end(end + 1, events.end());
    }
    start->is_implied = depth != 0;
  }
  return events;
}

class InstanceWriter {
 public:
  InstanceWriter(const sgml::ParseResult& parsed, const dtd::Dtd& target,
                 const InstanceOptions& options, MigrationReport& notes)
      : parsed_(parsed), target_(target), options_(options), notes_(notes) {}

  Instance run() && {
    const Events events = align_entities_with_elements(parsed_.events);
    for (const Event& event : events) {
      for (const Event& attribute : event.parts) {
        if (attribute.text == "CDATA" || attribute.is_implied || attribute.parts.empty()) continue;
        const std::string& value = attribute.parts.front().text;
        (attribute.text == "ID" ? ids_ : tokens_).emplace(ascii_lower(value), value);
      }
    }
    for (auto event = events.begin(); event != events.end(); ++event) {
      const bool is_empty = event->kind == EventKind::start && event + 1 != events.end() &&
                            event[1].kind == EventKind::end;
      if (event->kind == EventKind::start) start_tag(*event, is_empty);
      if (is_empty) {
        ++event;
      } else {
        write(*event);
      }
    }
    result_.body = std::string(trim(texts_.front())) + '\n';
    return std::move(result_);
  }

 private:
  struct Open {
    const dtd::ElementDecl* element;
    std::string name;
    bool has_only_children;
  };

  std::string& out() { return texts_.back(); }

  /// A line end that SGML ignores is kept only where XML ignores it too.
  void break_line() {
    if (!owes_line_end_ || (!open_.empty() && !open_.back().has_only_children)) return;
    out() += '\n';
    owes_line_end_ = false;
  }

  void start_tag(const Event& tag, bool is_empty) {
    break_line();
    owes_line_end_ = false;
    auto [entry, is_new] = elements_.try_emplace(tag.name);
    if (is_new) {
      const dtd::ElementDecl* element = target_.find(tag.name);
      entry->second = {element, element == nullptr ? tag.name : element->name,
                       element != nullptr && element->content == dtd::ElementDecl::Content::model &&
                           !has_text(element->model)};
    }
    out().append("<").append(entry->second.name);
    for (const Event& each : tag.parts)
      attribute(each,
                entry->second.element == nullptr ? nullptr : entry->second.element->find(each.name),
                tag.at);
    out() += is_empty ? "/>" : ">";
    if (!is_empty) open_.push_back(entry->second);
  }

  /// SGML compares tokens without their case, and XML with it.
  std::string token(std::string_view word, const Event& attribute,
                    const dtd::AttributeDef* declared) const {
    const auto id = attribute.text.starts_with("IDREF") ? ids_.find(ascii_lower(word)) : ids_.end();
    if (id != ids_.end()) return id->second;
    if (const auto carried = tokens_.find(ascii_lower(word));
        attribute.is_implied && carried != tokens_.end())
      word = carried->second;
    if (declared == nullptr) return std::string(word);
    for (const auto& values : {declared->values, {declared->default_value}}) {
      for (const auto& value : values) {
        if (parsed_.dtd.ignores_case && !attribute.text.starts_with("ENTIT") &&
            attribute.text != "ID" && iequals(value, word))
          return value;
      }
    }
    return std::string(word);
  }

  void attribute(const Event& attribute, const dtd::AttributeDef* declared, SourceLocation at) {
    out().append(" ").append(declared == nullptr ? attribute.name : declared->name).append("=\"");
    for (const Event& part : attribute.parts) {
      if (part.kind == EventKind::sdata) {
        write_data_entity(part, at, xml::escape_value);
      } else if (attribute.text == "CDATA") {
        note_control_characters(part.text, at, notes_);
        xml::escape_value(out(), part.text);
      } else {
        std::vector<std::string> tokens;
        for (const auto word : split_whitespace(part.text))
          tokens.push_back(token(word, attribute, declared));
        xml::escape_value(out(), join(tokens, " "));
      }
    }
    out() += '"';
  }

  void write_data_entity(const Event& entity, SourceLocation at,
                         void (*escape)(std::string&, std::string_view)) {
    std::optional<std::string> character;
    if (entity.kind == EventKind::sdata) {
      character = dtd::character_for(entity.name, entity.text);
    } else if (count_characters(entity.text) == 1) {
      character = entity.text;
    }
    if (entity.kind == EventKind::sdata && !character && reported_.insert(entity.name).second) {
      notes_.add(
          Code::needs_a_person, at,
          fmt::format(
              "no character is known for '&{};'; it is kept by name, and stands for the text '{}'",
              entity.name, entity.text));
    }
    if ((character && !options_.keeps_entities) || dtd::is_predefined_entity(entity.name) ||
        target_.find_general_entity(entity.name) == nullptr) {
      escape(out(), character.value_or(entity.text));
    } else {
      out() += '&' + entity.name + ';';
    }
  }

  void end_entity() {
    const Event& start = *entities_.back();
    entities_.pop_back();
    std::string text = std::move(out());
    texts_.pop_back();
    const dtd::Entity* entity = parsed_.dtd.find_general_entity(start.name);
    if (entity != nullptr && dtd::is_predefined_entity(start.name)) {
      if (dtd::overrides_predefined_entity(*entity))
        notes_.add(
            Code::edit, start.at,
            fmt::format("'&{};' is written out, since XML has its own meaning for it", start.name));
      out() += text;
      return;
    }
    const auto [known, is_new] = result_.entity_texts.try_emplace(start.name, text);
    if (start.is_implied || entity == nullptr || known->second != text) {
      if (is_new) result_.entity_texts.erase(known);
      notes_.add(Code::approximation, start.at,
                 "an entity is written out where it does not stand for the same whole elements "
                 "wherever it is used",
                 start.name);
      out() += text;
      return;
    }
    out() += '&' + start.name + ';';
    const dtd::Entity* declared = target_.find_general_entity(start.name);
    if (!is_new || (entity->text && declared != nullptr && declared->text == text)) return;
    result_.definitions[start.name] =
        entity->text ? dtd::as_text_value(text)
                     : "SYSTEM " + dtd::quoted_literal(options_.keep_file(entity->uri, text));
  }

  void write_misc(const std::string& markup, SourceLocation at) {
    const bool is_before_doctype =
        at.text == parsed_.doctype.text && at.offset < parsed_.doctype.offset;
    break_line();
    if (is_before_doctype) {
      result_.prolog += markup + '\n';
    } else {
      out() += markup;
    }
  }

  std::string as_instruction(std::string_view text, SourceLocation at) {
    const bool has_target = !target_of_instruction(text).empty();
    if (!has_target)
      notes_.add(Code::edit, at, "a processing instruction is given the target 'sgml'");
    return fmt::format("<?{}{}?>", has_target ? "" : "sgml ", text);
  }

  void write(const Event& event) {
    const bool is_text = event.kind == EventKind::text || event.kind == EventKind::sdata ||
                         event.kind == EventKind::cdata;
    owes_line_end_ = (owes_line_end_ && !is_text) || event.kind == EventKind::line_end;
    switch (event.kind) {
      case EventKind::end:
        break_line();
        out().append("</").append(open_.back().name).append(">");
        open_.pop_back();
        if (!event.is_implied) owes_line_end_ = false;
        break;
      case EventKind::text:
        note_control_characters(event.text, event.at, notes_);
        xml::escape_text(out(), event.text);
        break;
      case EventKind::sdata:
      case EventKind::cdata: write_data_entity(event, event.at, xml::escape_text); break;
      case EventKind::space:
        if (open_.empty() || open_.back().has_only_children) out() += event.text;
        break;
      case EventKind::comment: write_misc(dtd::as_comment(event.text), event.at); break;
      case EventKind::instruction:
        write_misc(as_instruction(event.text, event.at), event.at);
        break;
      case EventKind::ignored:
        notes_.add(Code::approximation, event.at, "an ignored marked section becomes a comment");
        write_misc(dtd::as_comment(event.text), event.at);
        break;
      case EventKind::data_entity:
        notes_.add(
            Code::needs_a_person, event.at,
            fmt::format(
                "XML cannot refer to the entity '{}' in text; an instruction marks the place",
                event.name));
        write_misc(fmt::format("<?entity {}?>", event.name), event.at);
        break;
      case EventKind::entity_start:
        entities_.push_back(&event);
        texts_.emplace_back();
        break;
      case EventKind::entity_end:
        if (!entities_.empty()) end_entity();
        break;
      default: return;
    }
  }

  const sgml::ParseResult& parsed_;
  const dtd::Dtd& target_;
  const InstanceOptions& options_;
  MigrationReport& notes_;
  Instance result_;
  /// The document has a text here, and so has each open entity.
  std::vector<std::string> texts_{""};
  std::vector<const Event*> entities_;
  std::vector<Open> open_;
  std::map<std::string, Open> elements_;
  /// This maps the lower case of each id to its written form.
  std::map<std::string, std::string> ids_;
  std::map<std::string, std::string> tokens_;
  std::set<std::string> reported_;
  bool owes_line_end_ = false;
};

}  // namespace

Instance convert_instance(const sgml::ParseResult& parsed, const dtd::Dtd& target,
                          const InstanceOptions& options, MigrationReport& notes) {
  return InstanceWriter(parsed, target, options, notes).run();
}

}  // namespace oddsmith::migrate
