#include "core/xml/libxml_parser.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/valid.h>

#include <array>
#include <climits>
#include <exception>
#include <mutex>
#include <unordered_map>

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/declared_ids.hpp"
#include "core/xml/external_entities.hpp"
#include "core/xml/libxml.hpp"
#include "core/xml/locator.hpp"
#include "core/xml/syntax_error.hpp"

namespace oddsmith::xml {
namespace {

/// libxml2 interns the parts of a name, so their addresses identify it.
using NameKey = std::array<const xmlChar*, 3>;

struct NameKeyHash {
  std::size_t operator()(const NameKey& key) const {
    const std::hash<const xmlChar*> hash;
    return hash(key[0]) * 31 + hash(key[1]) * 7 + hash(key[2]);
  }
};

void free_context(xmlParserCtxt* context) {
  xmlFreeDoc(context->myDoc);  // It holds only the DTD.
  xmlFreeParserCtxt(context);
}

/// This is one run of libxml2's SAX parser.
class Parser {
 public:
  Parser(const SourceText& text, ParserInput& input, Arena& arena, ResourceLoader& loader,
         SaxHandler& handler)
      : text_(text),
        input_(input),
        arena_(arena),
        handler_(handler),
        entities_(text, arena, loader, handler),
        locator_(text, input.start(), entities_),
        declared_ids_(arena) {}

  void run() {
    xmlSAXHandler events = handler();
    const Owned<xmlParserCtxt, free_context> context(new_context(events));
    if (!context) throw std::bad_alloc();
    top_ = context.get();
    top_->_private = this;
    locator_.start(*top_);
    xmlCtxtUseOptions(top_, XML_PARSE_NOENT | XML_PARSE_DTDLOAD | XML_PARSE_NONET |
                                XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
// The arena has a budget of its own.
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(top_, UINT_MAX);
#endif
    parse_document();
    if (exception_) std::rethrow_exception(exception_);
    if (top_->wellFormed == 0)
      throw DiagnosticError({&text_, 0}, Code::not_well_formed, "this is not XML");
  }

 private:
#if LIBXML_VERSION >= 21300
  // Since 2.13, only the push parser takes elements that are nested more than 2,048 deep.
  static xmlParserCtxt* new_context(xmlSAXHandler& events) {
    return xmlCreatePushParserCtxt(&events, nullptr, nullptr, 0, nullptr);
  }

  void parse_document() {
    std::string buffer(std::size_t{1} << 16U, ' ');
    for (int count = -1; count != 0 && !exception_;) {
      count = read(this, buffer.data(), static_cast<int>(buffer.size()));
      xmlParseChunk(top_, buffer.data(), count, count == 0 ? 1 : 0);
    }
  }
#else
  xmlParserCtxt* new_context(xmlSAXHandler& events) {
    return xmlCreateIOParserCtxt(&events, nullptr, read, nullptr, this, XML_CHAR_ENCODING_NONE);
  }

  void parse_document() { xmlParseDocument(top_); }
#endif

  /// Makes a C callback of a method. An exception must not cross libxml2, so it waits for run().
  template <auto method, class Result, class... Arguments>
  static Result callback(void* opaque, Arguments... arguments) {
    auto& context = *static_cast<xmlParserCtxt*>(opaque);
    auto& self = *static_cast<Parser*>(context._private);
    if (std::exchange(self.must_resume_, false)) resume(context);
    try {
      if (!self.exception_) return (self.*method)(context, arguments...);
    } catch (...) {
      self.exception_ = std::current_exception();
    }
    // Stopping frees the input, which only these callers are ready for.
    if constexpr (std::is_same_v<Result, xmlEntity*>) xmlStopParser(&context);
    return Result();
  }

  static xmlSAXHandler handler() {
    xmlSAXHandler events{};
    xmlSAXVersion(&events, 2);
    events.startElement = nullptr;
    events.endElement = nullptr;
    events.reference = nullptr;
    events.startElementNs = callback<&Parser::start_element>;
    events.endElementNs = callback<&Parser::end_element>;
    events.characters = events.cdataBlock = callback<&Parser::characters>;
    events.ignorableWhitespace = events.characters;
    events.comment = callback<&Parser::comment>;
    events.processingInstruction = callback<&Parser::instruction>;
    events.elementDecl = nullptr;
    events.attributeDecl = callback<&Parser::declare_attribute>;
    events.externalSubset = callback<&Parser::end_internal_subset>;
    events.entityDecl = callback<&Parser::declare_entity>;
    events.unparsedEntityDecl = callback<&Parser::declare_unparsed>;
    events.getEntity = callback<&Parser::general_entity>;
    events.getParameterEntity = callback<&Parser::parameter_entity>;
    events.resolveEntity = callback<&Parser::external_subset>;
    events.serror = callback<&Parser::error>;
    return events;
  }

  static int read(void* opaque, char* buffer, int room) {
    auto& self = *static_cast<Parser*>(opaque);
    try {
      if (self.exception_) return 0;
      const std::size_t count = self.fill({buffer, static_cast<std::size_t>(room)});
      self.locator_.note_input({buffer, count});
      return static_cast<int>(count);
    } catch (...) {
      self.exception_ = std::current_exception();
    }
    return 0;
  }

  /// libxml2 takes a read that is much too short for the end of the input.
  std::size_t fill(std::span<char> buffer) {
    std::size_t given = 0;
    while (given < buffer.size()) {
      if (unread_.empty()) unread_ = input_.next();
      if (unread_.empty()) break;
      const std::size_t count = unread_.copy(&buffer[given], buffer.size() - given);
      unread_.remove_prefix(count);
      given += count;
    }
    return given;
  }

  const Name* name(const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    const Name*& known = names_[{local, prefix, uri}];
    if (known == nullptr) known = arena_.make_name(view(uri), view(prefix), view(local));
    return known;
  }

  void start_element(xmlParserCtxt& context, const xmlChar* local, const xmlChar* prefix,
                     const xmlChar* uri, int binding_count, const xmlChar** bindings,
                     int attribute_count, int /*defaulted*/, const xmlChar** attributes) {
    const SourceLocation at = locator_.location(context);
    locator_.end_prolog();
    if (locator_.is_in_entity(context)) arena_.expansion().add(1, 0, at);
    declarations_.clear();
    for (; binding_count > 0; --binding_count, bindings += 2)
      declarations_.push_back({view(bindings[0]), view(bindings[1])});
    attributes_.clear();
    for (; attribute_count > 0; --attribute_count, attributes += 5) {
      attributes_.push_back({name(attributes[0], attributes[1], attributes[2]),
                             view(attributes[3], attributes[4] - attributes[3])});
    }
    if (open_.size() >= limits::streamed_depth)
      throw DiagnosticError(
          at, Code::limit,
          fmt::format("elements are nested more than {} deep", limits::streamed_depth));
    open_.push_back({name(local, prefix, uri), at});
    declared_ids_.mark(*open_.back().name, attributes_);
    handler_.start({open_.back().name, attributes_, declarations_, at});
  }

  void end_element(xmlParserCtxt& context, const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                   const xmlChar* /*uri*/) {
    open_.pop_back();
    handler_.end(locator_.location(context, nullptr, 1));
  }

  void characters(xmlParserCtxt& context, const xmlChar* text, int length) {
    handler_.text(view(text, length), locator_.location(context, text, length));
  }

  void comment(xmlParserCtxt& context, const xmlChar* text) {
    if (context.inSubset == 0) handler_.comment(view(text), locator_.location(context));
  }

  void instruction(xmlParserCtxt& context, const xmlChar* target, const xmlChar* text) {
    if (context.inSubset == 0)
      handler_.instruction(view(target), view(text), locator_.location(context));
  }

  void declare_unparsed(xmlParserCtxt& context, const xmlChar* entity_name,
                        const xmlChar* public_id, const xmlChar* system_id,
                        const xmlChar* notation) {
    xmlSAX2UnparsedEntityDecl(&context, entity_name, public_id, system_id, notation);
    handler_.unparsed_entity(view(entity_name));
  }

  void declare_attribute(xmlParserCtxt& /*context*/, const xmlChar* element,
                         const xmlChar* attribute, int type, int /*usage*/,
                         const xmlChar* /*default_value*/, xmlEnumeration* values) {
    xmlFreeEnumeration(values);
    auto id_type = DeclaredIds::Type::other;
    if (type == XML_ATTRIBUTE_ID) id_type = DeclaredIds::Type::id;
    if (type == XML_ATTRIBUTE_IDREF || type == XML_ATTRIBUTE_IDREFS)
      id_type = DeclaredIds::Type::idref;
    declared_ids_.declare(view(element), view(attribute), id_type);
  }

  void declare_entity(xmlParserCtxt& context, const xmlChar* entity_name, int type,
                      const xmlChar* public_id, const xmlChar* system_id, xmlChar* content) {
    xmlSAX2EntityDecl(&context, entity_name, type, public_id, system_id, content);
    has_just_declared_ = content != nullptr;
    const xmlEntity* entity = type == XML_EXTERNAL_PARAMETER_ENTITY
                                  ? xmlGetParameterEntity(context.myDoc, entity_name)
                                  : xmlGetDocEntity(context.myDoc, entity_name);
    if (entity != nullptr && system_id != nullptr) entities_.note_declaration(context, *entity);
  }

  /// An older libxml2 drops the declaration of a parameter entity whose file has a space, an accent
  /// or a backslash in its name. XML 1.0 allows those (section 4.2.2).
  void declare_dropped_entity(xmlParserCtxt& context) {
    if (const auto found = last_parameter_entity_in(locator_.dtd_so_far(context)))
      declare_entity(context, to_libxml(found->name), XML_EXTERNAL_PARAMETER_ENTITY,
                     found->public_id.empty() ? nullptr : to_libxml(found->public_id),
                     to_libxml(found->system_id), nullptr);
  }

  xmlEntity* general_entity(xmlParserCtxt& context, const xmlChar* entity_name) {
    // Even a document that calls itself standalone may use its DTD's entities inside that DTD.
    xmlEntity* entity = context.inSubset == 2 ? xmlSAX2GetEntity(&context, entity_name)
                                              : xmlGetDocEntity(top_->myDoc, entity_name);
    if (entity == nullptr && context.inSubset == 0) entity = supplied_entity(entity_name, false);
    return refer(context, entity);
  }

  xmlEntity* parameter_entity(xmlParserCtxt& context, const xmlChar* entity_name) {
    xmlEntity* entity = xmlGetParameterEntity(top_->myDoc, entity_name);
    return refer(context, entity == nullptr ? supplied_entity(entity_name, true) : entity);
  }

  xmlEntity* supplied_entity(const xmlChar* entity_name, bool is_parameter) {
    const auto supplied = handler_.undeclared_entity(view(entity_name), is_parameter);
    if (!supplied || top_->myDoc == nullptr) return nullptr;
    if (top_->myDoc->intSubset == nullptr)
      xmlCreateIntSubset(top_->myDoc, nullptr, nullptr, nullptr);
    if (supplied->is_external)
      return xmlAddDocEntity(top_->myDoc, entity_name, XML_EXTERNAL_GENERAL_PARSED_ENTITY, nullptr,
                             entity_name, nullptr);
    return xmlAddDocEntity(
        top_->myDoc, entity_name,
        is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, nullptr,
        nullptr, to_libxml(supplied->text));
  }

  xmlEntity* refer(xmlParserCtxt& context, xmlEntity* entity) {
    // libxml2 looks up each internal entity as it is declared, which is no reference.
    if (std::exchange(has_just_declared_, false)) return entity;
    if (entity == nullptr || entity->etype == XML_INTERNAL_PREDEFINED_ENTITY) return entity;
    SourceLocation at = locator_.location(context);
    const auto reference = fmt::format("&{};", view(entity->name));
    if (std::string_view(at.text->bytes).substr(0, at.offset).ends_with(reference)) {
      at.offset -= static_cast<std::uint32_t>(reference.size());
    }
#if !ODDSMITH_ENTITIES_ARE_INPUTS
    if (context.instate == XML_PARSER_ATTRIBUTE_VALUE && entity->SystemID != nullptr &&
        entity->etype != XML_EXTERNAL_GENERAL_UNPARSED_ENTITY)
      throw external_entity_in_attribute(view(entity->name), at);
#endif

    const EntitySlice file = with_location(at, [&] { return entities_.open(*entity); });
    if (file.text != nullptr && context.inSubset == 0) handler_.start_entity(*file.text);
    arena_.expansion().add_entity(static_cast<std::size_t>(entity->length), at);
    locator_.enter(context, *entity, at, file);
    return entity;
  }

  /// Gives a place to the error of a step, if that has none.
  template <class Step>
  static auto with_location(SourceLocation at, const Step& step) -> decltype(step()) {
    try {
      return step();
    } catch (const DiagnosticError& error) {
      if (error.has_place()) throw;
      throw DiagnosticError(error.message_at(at));
    }
  }

  void end_internal_subset(xmlParserCtxt& context, const xmlChar* root, const xmlChar* public_id,
                           const xmlChar* system_id) {
    locator_.forget_entities();
    xmlSAX2ExternalSubset(&context, root, public_id, system_id);
    locator_.forget_entities();
    if (std::exchange(must_resume_, false)) resume(context);
  }

  xmlParserInput* external_subset(xmlParserCtxt& context, const xmlChar* public_id,
                                  const xmlChar* system_id) {
    xmlParserInput* subset = with_location(locator_.doctype(), [&] {
      return entities_.open_subset(context, view(public_id), view(system_id));
    });
    if (subset == nullptr) handler_.missing_dtd(entities_.subset_error(), locator_.doctype());
    return subset;
  }

#if LIBXML_VERSION >= 21500
  static void resume(xmlParserCtxt& /*context*/) {}
  static bool go_on_after(const xmlError& /*error*/, xmlParserCtxt& /*context*/) { return false; }
#else
  static void resume(xmlParserCtxt& context) {
    context.wellFormed = 1;
    context.recovery = 0;
  }

  /// An older libxml2 gives up where a parameter entity holds one end of a group or the close of a
  /// declaration, though that breaks only a validity constraint (XML 1.0, 2.8 and 3.2.1).
  bool go_on_after(const xmlError& error, xmlParserCtxt& context) {
    if (error.code != XML_ERR_ENTITY_BOUNDARY) return false;
    const bool is_in_internal_entity =
        context.inputNr > 1 && entities_.file_of(*context.input).text == nullptr;
    if (!is_in_internal_entity && *context.input->cur != ')') return false;
    context.recovery = 1;
    must_resume_ = true;
    return true;
  }
#endif

  void error(xmlParserCtxt& context, const xmlError* found) {
    if (found->code == XML_ERR_INVALID_URI) {
      declare_dropped_entity(context);
      return;
    }
    if (found->domain == XML_FROM_NAMESPACE && !handler_.needs_namespaces()) return;
    if (!is_fatal(*found) || go_on_after(*found, context)) return;
    if (found->code == XML_ERR_ENTITY_LOOP && locator_.has_entered_entity()) throw locator_.cycle();
    try {
      throw_syntax_error(*found, locator_.location(context),
                         open_.empty() ? nullptr : &open_.back());
    } catch (DiagnosticError& error) {
      if (found->code == XML_WAR_UNDECLARED_ENTITY && !entities_.subset_error().empty())
        error.set_hint("the DTD, which may declare it, is not available: " +
                       entities_.subset_error());
      throw;
    }
  }

  const SourceText& text_;
  ParserInput& input_;
  std::string_view unread_;  ///< This is the rest of the piece that the input gave last.
  Arena& arena_;
  SaxHandler& handler_;
  ExternalEntityLoader entities_;
  Locator locator_;
  DeclaredIds declared_ids_;
  xmlParserCtxt* top_ = nullptr;
  bool has_just_declared_ = false;
  bool must_resume_ = false;
  std::unordered_map<NameKey, const Name*, NameKeyHash> names_;
  std::vector<OpenElement> open_;
  std::vector<NamespaceBinding> declarations_;
  std::vector<Attribute> attributes_;
  std::exception_ptr exception_;
};

}  // namespace

void parse_with_libxml(const SourceText& text, ParserInput& input, Arena& arena,
                       ResourceLoader& loader, SaxHandler& handler) {
  // libxml2 would set itself up unasked, but not safely on two threads at once.
  static std::once_flag is_set_up;
  std::call_once(is_set_up, xmlInitParser);
  Parser(text, input, arena, loader, handler).run();
}

}  // namespace oddsmith::xml
