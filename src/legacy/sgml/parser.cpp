// clang-format off
#include "legacy/sgml/opensp.hpp"
#include <OpenSP/ParserOptions.h>
#include <OpenSP/SgmlParser.h>
// clang-format on

#include <memory>
#include <mutex>

#include "core/limits/limits.hpp"

namespace oddsmith::sgml {
namespace {

using Kind = Event::Kind;

/// Asks for a warning about what SGML allows and XML does not.
void enable_xml_restrictions(sp::ParserOptions& options) {
  for (auto* warning : {&options.warnInclusion,
                        &options.warnExclusion,
                        &options.warnRcdataContent,
                        &options.warnCdataContent,
                        &options.warnPsComment,
                        &options.warnElementGroupDecl,
                        &options.warnAttlistGroupDecl,
                        &options.warnPiEntity,
                        &options.warnInternalSdataEntity,
                        &options.warnInternalCdataEntity,
                        &options.warnExternalSdataEntity,
                        &options.warnExternalCdataEntity,
                        &options.warnBracketEntity,
                        &options.warnDataAttributes,
                        &options.warnMissingSystemId,
                        &options.warnConref,
                        &options.warnCurrent,
                        &options.warnNutokenDeclaredValue,
                        &options.warnNumberDeclaredValue,
                        &options.warnNameDeclaredValue,
                        &options.warnNamedCharRef,
                        &options.warnRefc,
                        &options.warnTempMarkedSection,
                        &options.warnRcdataMarkedSection,
                        &options.warnInstanceIncludeMarkedSection,
                        &options.warnInstanceIgnoreMarkedSection,
                        &options.warnAndGroup,
                        &options.warnRank,
                        &options.warnEmptyCommentDecl,
                        &options.warnAttributeValueNotLiteral,
                        &options.warnMissingAttributeName,
                        &options.warnCommentDeclS,
                        &options.warnCommentDeclMultiple,
                        &options.warnMissingStatusKeyword,
                        &options.warnMultipleStatusKeyword,
                        &options.warnInstanceParamEntityRef,
                        &options.warnMinimizationParam,
                        &options.warnMixedContentRepOrGroup,
                        &options.warnNameGroupNotOr,
                        &options.warnPiMissingName,
                        &options.warnExternalDataEntityRef,
                        &options.warnAttributeValueExternalEntityRef,
                        &options.warnDataDelim,
                        &options.warnDefaultEntityDecl})
    *warning = true;
}

std::vector<Event> parts_of(const sp::Text& text) {
  std::vector<Event> parts;
  for (sp::TextIter item(text); item.valid(); item.advance()) {
    if (item.type() != sp::TextItem::data && item.type() != sp::TextItem::cdata &&
        item.type() != sp::TextItem::sdata)
      continue;
    std::size_t length = 0;
    const sp::Char* characters = item.chars(length);
    const bool is_sdata = item.type() == sp::TextItem::sdata;
    parts.push_back({is_sdata ? Kind::sdata : Kind::text,
                     is_sdata ? to_utf8(*item.location().origin()->entityName()) : "",
                     to_utf8(characters, length)});
  }
  return parts;
}

/// Returns the values of a tag in their order, before the parser folded them.
std::vector<std::string> written_values(const sp::Markup* markup) {
  std::vector<std::string> values;
  if (markup == nullptr) return values;
  for (sp::MarkupIter item(*markup); item.valid(); item.advance()) {
    if (item.type() == sp::Markup::literal)
      values.push_back(normalize_space(to_utf8(item.text().string())));
    if (item.type() == sp::Markup::attributeValue)
      values.push_back(to_utf8(item.charsPointer(), item.charsLength()));
  }
  return values;
}

Event start_tag(const sp::StartElementEvent& event) {
  const sp::AttributeList& list = event.attributes();
  const std::vector<std::string> written = written_values(event.markupPtr());
  std::multimap<std::size_t, Event> attributes;
  for (unsigned i = 0; i < list.size(); ++i) {
    const sp::AttributeValue* value = list.value(i);
    if ((!list.specified(i) && !list.current(i)) || value == nullptr || value->text() == nullptr)
      continue;
    const std::size_t place = list.specified(i) ? list.specIndex(i) : list.size();
    const sp::AttributeDefinition& definition = *list.def()->def(i);
    Event attribute{Kind::attribute,    name_of(definition),     type_of(definition), {},
                    !list.specified(i), parts_of(*value->text())};
    if (list.tokenized(i) && place < written.size())
      attribute.parts = {{.kind = Kind::text, .text = written[place]}};
    attributes.emplace(place, std::move(attribute));
  }
  Event tag{Kind::start,
            name_of(*event.elementType()),
            {},
            location_of(event.location()),
            event.markupPtr() == nullptr};
  for (auto& entry : attributes) tag.parts.push_back(std::move(entry.second));
  return tag;
}

class Collector {
 public:
  Collector(ParseResult& parsed, const Input& input, ExpansionEstimator& estimator)
      : parsed_(parsed), input_(input), estimator_(estimator) {}

  /// Returns whether to go on.
  bool take(const sp::Event& event) {
    switch (event.type()) {
      case sp::Event::message: return report(as<sp::MessageEvent>(event).message());
      case sp::Event::sgmlDecl:
        parsed_.dtd.ignores_case = as<sp::SgmlDeclEvent>(event).prologSyntax().namecaseGeneral();
        break;
      case sp::Event::startDtd:
        is_in_dtd_ = true;
        parsed_.doctype = event_location(event);
        parsed_.dtd.root = to_utf8(as<sp::StartDtdEvent>(event).name());
        break;
      case sp::Event::endDtd:
        is_in_dtd_ = false;
        declarations_.finish();
        return input_.needs_instance;
      case sp::Event::elementDecl: declarations_.add(as<sp::ElementDeclEvent>(event)); break;
      case sp::Event::attlistDecl: declarations_.add(as<sp::AttlistDeclEvent>(event)); break;
      case sp::Event::entityDecl: declare(as<sp::EntityDeclEvent>(event)); break;
      case sp::Event::notationDecl: declarations_.add(as<sp::NotationDeclEvent>(event)); break;
      default:
        if (!is_in_dtd_) take_from_instance(event);
    }
    return parsed_.errors.empty() || parsed_.errors.back().code != Code::limit;
  }

 private:
  template <class Type>
  static const Type& as(const sp::Event& event) {
    return static_cast<const Type&>(event);
  }

  static SourceLocation event_location(const sp::Event& event) {
    return location_of(as<sp::LocatedEvent>(event).location());
  }

  bool is_needless(const sp::Message& original, ReportKind kind) const {
    // The DOCTYPE that is made up for a bare DTD names no element.
    if (kind == ReportKind::undeclared_root) return iequals(parsed_.dtd.root, placeholder_root);
    // A declaration for Latin-1 says nothing against a file that was saved as Unicode since.
    if (kind == ReportKind::non_sgml_character)
      return input_.syntax == dtd::Syntax::sgml && std::stoul(first_argument(original)) > 0xFF;
    // The parser makes up an entity for one that is not declared, and then fails to find it.
    const auto& undeclared = parsed_.undeclared_entities;
    return kind == ReportKind::unresolved_entity && !undeclared.empty() &&
           !undeclared.back().is_parameter && undeclared.back().error + 1 == parsed_.errors.size();
  }

  bool report(const sp::Message& original) {
    const ReportKind kind = classify(original);
    if (is_needless(original, kind)) return true;
    Message message = to_message(original, parsed_.dtd);
    const bool is_xml = input_.syntax == dtd::Syntax::xml;
    // XML asks for deterministic models only for the sake of SGML.
    const bool is_xml_error = original.type->severity() != sp::MessageType::info &&
                              message.code != Code::ambiguous_model &&
                              (original.isError() || kind != ReportKind::duplicate);
    const bool is_error = is_xml ? is_xml_error : original.isError();
    const bool is_parameter = kind == ReportKind::undeclared_parameter_entity;
    if (is_error && (is_parameter || kind == ReportKind::undeclared_general_entity)) {
      parsed_.undeclared_entities.push_back(
          {first_argument(original), is_parameter, parsed_.errors.size()});
    }
    message.severity = is_error ? Severity::error : Severity::warning;
    (is_error ? parsed_.errors : parsed_.warnings).push_back(std::move(message));
    return parsed_.errors.size() < limits::sgml_errors;
  }

  void declare(const sp::EntityDeclEvent& event) try {
    declarations_.add(event);
    estimator_.declare(parsed_.dtd.entities.back());
  } catch (const DiagnosticError& error) {
    parsed_.errors.push_back(error.message_at(event_location(event)));
  }

  void add(Kind kind, const sp::Event& event, std::string name = {}, std::string text = {}) {
    auto& events = parsed_.events;
    const bool runs_on = (kind == Kind::text || kind == Kind::space || kind == Kind::ignored) &&
                         !events.empty() && events.back().kind == kind;
    if (runs_on) {
      events.back().text += text;
    } else {
      events.push_back({kind, std::move(name), std::move(text), event_location(event)});
    }
  }

  void add_data(Kind kind, const sp::Event& event) {
    const auto& data = as<sp::DataEvent>(event);
    const sp::Entity* entity = data.entity();
    if (kind == Kind::text && entity != nullptr) kind = Kind::cdata;
    std::string text = to_utf8(data.data(), data.dataLength());
    if (kind == Kind::space && data.dataLength() > 0 && *data.data() == '\n') text.erase(0, 1);
    if (kind == Kind::text && input_.syntax == dtd::Syntax::xml && is_record_start(data))
      text.erase(0, 1);
    if (unsigned long serial = 0; kind == Kind::text && data.isRe(serial)) {
      add_line_end(data);
    } else {
      add(kind, event, entity == nullptr ? "" : to_utf8(entity->name()), std::move(text));
    }
  }

  /// The parser holds a line end back until it knows that text follows, which may be inside an
  /// entity.
  void add_line_end(const sp::DataEvent& data) {
    std::vector<Event> later;
    for (auto origin = entities_.rbegin();
         origin != entities_.rend() && *origin != data.location().origin().pointer() &&
         parsed_.events.back().kind == Kind::entity_start;
         ++origin) {
      later.push_back(std::move(parsed_.events.back()));
      parsed_.events.pop_back();
    }
    add(Kind::text, data, "", "\n");
    parsed_.events.insert(parsed_.events.end(), later.rbegin(), later.rend());
  }

  /// Where all line ends are kept, record starts come as data too, unlike a line feed by its
  /// number.
  static bool is_record_start(const sp::DataEvent& data) {
    const sp::Markup* markup = nullptr;
    return data.dataLength() > 0 && *data.data() == '\n' &&
           !data.location().origin()->isNumericCharRef(markup);
  }

  void add_comments(const sp::CommentDeclEvent& event) {
    for (sp::MarkupIter item(event.markup()); item.valid(); item.advance()) {
      if (item.type() == sp::Markup::comment)
        add(Kind::comment, event, "", to_utf8(item.charsPointer(), item.charsLength()));
    }
  }

  void add_reference(Kind kind, const sp::EntityOrigin& origin) {
    parsed_.events.push_back(
        {kind, to_utf8(*origin.entityName()), {}, location_of(origin.parent())});
  }

  void take_from_instance(const sp::Event& event) {
    switch (event.type()) {
      case sp::Event::startElement:
        parsed_.events.push_back(start_tag(as<sp::StartElementEvent>(event)));
        break;
      case sp::Event::endElement:
        add(Kind::end, event, name_of(*as<sp::EndElementEvent>(event).elementType()));
        parsed_.events.back().is_implied = as<sp::EndElementEvent>(event).markupPtr() == nullptr;
        return;
      case sp::Event::characterData: add_data(Kind::text, event); break;
      case sp::Event::sdataEntity: add_data(Kind::sdata, event); break;
      case sp::Event::sSep: add_data(Kind::space, event); break;
      case sp::Event::ignoredChars: add_data(Kind::ignored, event); break;
      case sp::Event::ignoredRe: add(Kind::line_end, event); break;
      case sp::Event::nonSgmlChar: {
        const sp::Char character = as<sp::NonSgmlCharEvent>(event).character();
        add(Kind::text, event, "", to_utf8(&character, 1));
        return;
      }
      case sp::Event::commentDecl: add_comments(as<sp::CommentDeclEvent>(event)); break;
      case sp::Event::pi:
        add(Kind::instruction, event, "",
            to_utf8(as<sp::PiEvent>(event).data(), as<sp::PiEvent>(event).dataLength()));
        break;
      case sp::Event::entityStart:
        entities_.push_back(as<sp::EntityStartEvent>(event).entityOrigin().pointer());
        add_reference(Kind::entity_start, *as<sp::EntityStartEvent>(event).entityOrigin());
        break;
      case sp::Event::entityEnd:
        if (!entities_.empty()) entities_.pop_back();
        add(Kind::entity_end, event);
        break;
      case sp::Event::externalDataEntity:
      case sp::Event::subdocEntity:
        add_reference(Kind::data_entity, *as<sp::ExternalEntityEvent>(event).entityOrigin());
        break;
      default: return;
    }
  }

  ParseResult& parsed_;
  const Input& input_;
  ExpansionEstimator& estimator_;
  Declarations declarations_{parsed_.dtd};
  std::vector<const sp::Origin*> entities_;  ///< These are the entities that are open.
  bool is_in_dtd_ = false;
};

}  // namespace

ParseResult parse(Input input, xml::ResourceLoader& loader, xml::Arena& arena) {
  // OpenSP has state of its own, which all its parsers share.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  ParseResult parsed{.dtd = {input.syntax}};
  sp::ParserOptions options;
  options.eventsWanted.addPrologMarkup();
  options.eventsWanted.addInstanceMarkup();
  options.errorSignificant = false;
  for (const auto& name : input.included) options.includes.push_back(from_utf8(name));
  if (input.syntax == dtd::Syntax::xml) enable_xml_restrictions(options);
  sp::SgmlParser::Params parameters;
  parameters.sysid = from_utf8("document");  // The first thing that is opened is the input.
  ExpansionEstimator estimator;
  parameters.entityManager = make_entity_manager(input, loader, arena, parsed, estimator);
  parameters.options = &options;
  sp::SgmlParser parser(parameters);
  Collector collector(parsed, input, estimator);
  for (std::unique_ptr<sp::Event> event(parser.nextEvent()); event && collector.take(*event);)
    event.reset(parser.nextEvent());
  return parsed;
}

}  // namespace oddsmith::sgml
