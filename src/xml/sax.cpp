#include "xml/sax.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <array>
#include <exception>
#include <mutex>
#include <unordered_map>

#include "base/failure.hpp"
#include "base/limits.hpp"
#include "xml/entities.hpp"
#include "xml/libxml.hpp"
#include "xml/syntax_error.hpp"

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
  xmlFreeDoc(context->myDoc);  // it holds only the DTD
  xmlFreeParserCtxt(context);
}

/// One run of libxml2's SAX parser. Each entity is parsed in a context of its own.
class Parser {
 public:
  Parser(const SourceText& text, Feed& feed, Store& store, Loader& loader, Events& events)
      : text_(text), feed_(feed), store_(store), events_(events), entities_(text, store, loader) {}

  void run() {
    xmlSAXHandler events = handler();
    const Owned<xmlParserCtxt, free_context> context(
        xmlCreateIOParserCtxt(&events, nullptr, read, nullptr, this, XML_CHAR_ENCODING_NONE));
    if (!context) throw std::bad_alloc();
    top_ = context.get();
    top_->_private = this;
    xmlCtxtUseOptions(top_, XML_PARSE_NOENT | XML_PARSE_DTDLOAD | XML_PARSE_NONET |
                                XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    xmlParseDocument(top_);
    if (failure_) std::rethrow_exception(failure_);
    if (top_->wellFormed == 0) throw Failure({&text_, 0}, "not-well-formed", "this is not XML");
  }

 private:
  struct Reference {
    int depth;
    Position at;
    Window file;
  };

  /// Makes a C callback of a method. An exception must not cross libxml2, so it waits for run().
  template <auto method, class Result, class... Arguments>
  static Result callback(void* opaque, Arguments... arguments) {
    auto& context = *static_cast<xmlParserCtxt*>(opaque);
    auto& self = *static_cast<Parser*>(context._private);
    try {
      if (!self.failure_) return (self.*method)(context, arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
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
      if (!self.failure_)
        return static_cast<int>(self.feed_.read({buffer, static_cast<std::size_t>(room)}));
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    return 0;
  }

  /// Inside an internal entity, that is where the entity was referred to.
  Position position(const xmlParserCtxt& context, const xmlChar* at = nullptr, int length = 0) {
    Window window{&text_, 0};
    if (&context != top_) {
      const auto outer = std::find_if(references_.rbegin(), references_.rend(),
                                      [&](const auto& r) { return r.depth < context.depth; });
      if (outer == references_.rend()) return {&text_, 0};
      if (outer->file.text == nullptr) return outer->at;
      window = outer->file;
    }
    if (context.inSubset == 2 || context.inputNr == 0) return doctype_;
    const xmlParserInput& input = *context.inputTab[0];
    // Text that the parser has copied ends where the parser stands.
    if (at == nullptr || std::less()(at, input.base) || std::less()(input.end, at))
      at = input.cur - std::min<std::ptrdiff_t>(length, input.cur - input.base);
    const std::size_t offset = input.consumed + static_cast<std::size_t>(at - input.base);
    return {window.text,
            static_cast<std::uint32_t>(
                &context == top_ ? feed_.offset_in_text(offset)
                                 : std::min(window.start + offset, window.text->bytes.size()))};
  }

  const Name* name(const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    const Name*& known = names_[{local, prefix, uri}];
    if (known == nullptr) known = store_.make_name(view(uri), view(prefix), view(local));
    return known;
  }

  void start_element(xmlParserCtxt& context, const xmlChar* local, const xmlChar* prefix,
                     const xmlChar* uri, int binding_count, const xmlChar** bindings,
                     int attribute_count, int /*defaulted*/, const xmlChar** attributes) {
    const Position at = position(context);
    if (&context != top_) store_.expansion().add(1, 0, at);
    declarations_.clear();
    for (; binding_count > 0; --binding_count, bindings += 2)
      declarations_.push_back({view(bindings[0]), view(bindings[1])});
    attributes_.clear();
    for (; attribute_count > 0; --attribute_count, attributes += 5) {
      attributes_.push_back({name(attributes[0], attributes[1], attributes[2]),
                             view(attributes[3], attributes[4] - attributes[3])});
    }
    if (open_.size() >= limits::streamed_depth)
      throw Failure(at, "limit",
                    fmt::format("elements are nested more than {} deep", limits::streamed_depth));
    open_.push_back({name(local, prefix, uri), at});
    events_.start({open_.back().name, attributes_, declarations_, at});
  }

  void end_element(xmlParserCtxt& context, const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                   const xmlChar* /*uri*/) {
    open_.pop_back();
    events_.end(position(context, nullptr, 1));
  }

  void characters(xmlParserCtxt& context, const xmlChar* text, int length) {
    events_.text(view(text, length), position(context, text, length));
  }

  void comment(xmlParserCtxt& context, const xmlChar* text) {
    if (context.inSubset == 0) events_.comment(view(text), position(context));
  }

  void instruction(xmlParserCtxt& context, const xmlChar* target, const xmlChar* text) {
    if (context.inSubset == 0) events_.instruction(view(target), view(text), position(context));
  }

  void declare_unparsed(xmlParserCtxt& context, const xmlChar* entity_name,
                        const xmlChar* public_id, const xmlChar* system_id,
                        const xmlChar* notation) {
    xmlSAX2UnparsedEntityDecl(&context, entity_name, public_id, system_id, notation);
    events_.unparsed_entity(view(entity_name));
  }

  void declare_entity(xmlParserCtxt& context, const xmlChar* entity_name, int type,
                      const xmlChar* public_id, const xmlChar* system_id, xmlChar* content) {
    xmlSAX2EntityDecl(&context, entity_name, type, public_id, system_id, content);
    const xmlEntity* entity = type == XML_EXTERNAL_PARAMETER_ENTITY
                                  ? xmlGetParameterEntity(context.myDoc, entity_name)
                                  : xmlGetDocEntity(context.myDoc, entity_name);
    if (entity != nullptr && system_id != nullptr) entities_.declared(context, *entity);
  }

  xmlEntity* general_entity(xmlParserCtxt& context, const xmlChar* entity_name) {
    return refer(context, xmlGetDocEntity(top_->myDoc, entity_name));
  }

  xmlEntity* parameter_entity(xmlParserCtxt& context, const xmlChar* entity_name) {
    return refer(context, xmlGetParameterEntity(top_->myDoc, entity_name));
  }

  xmlEntity* refer(xmlParserCtxt& context, xmlEntity* entity) {
    if (entity == nullptr || entity->etype == XML_INTERNAL_PREDEFINED_ENTITY) return entity;
    Position at = position(context);
    const auto spelling = fmt::format("&{};", view(entity->name));
    if (std::string_view(at.text->bytes).substr(0, at.offset).ends_with(spelling)) {
      at.offset -= static_cast<std::uint32_t>(spelling.size());
    }
    const Window file = open_entity(*entity, at);
    if (file.text != nullptr && context.inSubset == 0) events_.file(*file.text);
    store_.expansion().add_entity(static_cast<std::size_t>(entity->length), at);
    std::erase_if(references_, [&](const auto& r) { return r.depth >= context.depth; });
    references_.push_back({context.depth, at, file});
    if (references_.size() > limits::include_depth) {
      throw Failure(at, "cycle", fmt::format("entity '{}' contains itself", view(entity->name)));
    }
    return entity;
  }

  Window open_entity(xmlEntity& entity, Position at) {
    try {
      return entities_.open(entity);
    } catch (const Failure& failure) {
      const Diagnostic& cause = failure.diagnostic();
      if (!cause.place.file.empty()) throw;
      throw Failure(at, cause.code, cause.message, cause.hint);
    }
  }

  xmlParserInput* external_subset(xmlParserCtxt& context, const xmlChar* public_id,
                                  const xmlChar* system_id) {
    doctype_ = {&text_, static_cast<std::uint32_t>(text_.bytes.find("<!DOCTYPE"))};
    return entities_.open_subset(context, view(public_id), view(system_id));
  }

  void error(xmlParserCtxt& context, xmlError* found) {
    if (!is_fatal(*found)) return;
    try {
      throw_syntax_error(*found, position(context), open_.empty() ? nullptr : &open_.back());
    } catch (Failure& failure) {
      if (found->code == XML_WAR_UNDECLARED_ENTITY && !entities_.subset_fault().empty())
        failure.set_hint("the DTD, which may declare it, is not at hand: " +
                         entities_.subset_fault());
      throw;
    }
  }

  const SourceText& text_;
  Feed& feed_;
  Store& store_;
  Events& events_;
  Entities entities_;
  xmlParserCtxt* top_ = nullptr;
  Position doctype_{&text_, 0};
  std::unordered_map<NameKey, const Name*, NameKeyHash> names_;
  std::vector<OpenElement> open_;
  std::vector<Binding> declarations_;
  std::vector<Attribute> attributes_;
  std::vector<Reference> references_;
  std::exception_ptr failure_;
};

}  // namespace

void read_events(const SourceText& text, Feed& feed, Store& store, Loader& loader, Events& events) {
  // libxml2 would set itself up unasked, but not safely on two threads at once.
  static std::once_flag is_set_up;
  std::call_once(is_set_up, xmlInitParser);
  Parser(text, feed, store, loader, events).run();
}

}  // namespace oddsmith::xml
