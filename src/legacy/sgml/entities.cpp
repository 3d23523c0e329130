// clang-format off
#include "legacy/sgml/opensp.hpp"
#include <OpenSP/InternalInputSource.h>

#include <map>
// clang-format on

#include "core/base/uri.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/sgml/classic_dtd.hpp"
#include "legacy/sgml/encoding.hpp"
#include "schema/dtd/iso_entities.hpp"
#include "schema/dtd/lexer.hpp"
#include "schema/dtd/sgml_declarations.hpp"

namespace oddsmith::sgml {
namespace {

constexpr sp::Char record_start = '\n';
constexpr sp::Char record_end = '\r';

/// No file has a control character in its name.
constexpr std::string_view the_declaration = "\x01";
constexpr std::string_view no_text = "\x02";

/// This is a file as OpenSP reads it, with the byte that each character came from.
struct RecordInputSource : sp::ExternalInfo {
  explicit RecordInputSource(const SourceText& source) : text(source) {
    const auto add = [&](sp::Char character, std::size_t offset) {
      characters += character;
      offsets.push_back(static_cast<std::uint32_t>(offset));
    };
    std::string_view rest = source.bytes;
    // DOS ended files with this character.
    if (rest.ends_with('\x1A')) rest.remove_suffix(1);
    for (bool is_line_start = true; !rest.empty();) {
      const auto offset = static_cast<std::size_t>(rest.data() - source.bytes.data());
      if (is_line_start) add(record_start, offset);
      if (rest.starts_with("\r\n")) rest.remove_prefix(1);
      const char32_t character = pop_code_point(rest);
      is_line_start = character == '\n' || character == '\r';
      add(is_line_start ? record_end : character, offset);
    }
  }

  const SourceText& text;
  sp::StringC characters;
  std::vector<std::uint32_t> offsets;
};

/// Returns whether the declaration stands in a file with its system identifier, and no entity
/// supplies that.
bool has_literal_system_id(const sp::EntityDecl& entity) {
  const SourceLocation at = location_of(entity.defLocation());
  if (at.text == nullptr || at.offset >= at.text->bytes.size()) return false;
  const dtd::MarkupDeclaration item =
      dtd::first_item(std::string_view(at.text->bytes).substr(at.offset));
  const std::string uri = normalize_space(to_utf8(*entity.systemIdPointer()));
  const dtd::Tokens tokens = dtd::tokenize(item.text);
  return item.kind == dtd::MarkupDeclaration::Kind::declaration &&
         std::any_of(tokens.begin(), tokens.end(), [&](const dtd::Token& each) {
           return each.kind == dtd::Token::Kind::literal && normalize_space(each.inner()) == uri;
         });
}

class Catalog : public sp::EntityCatalog {
 public:
  Catalog(const Input& input, xml::ResourceLoader& loader) : input_(input), loader_(loader) {}

  sp::Boolean sgmlDecl(const sp::CharsetInfo& /*charset*/, sp::Messenger& /*messenger*/,
                       const sp::StringC& /*document*/, sp::StringC& result) const override {
    const std::string named = input_.syntax == dtd::Syntax::sgml ? loader_.sgml_declaration() : "";
    result = from_utf8(named.empty() ? the_declaration : named);
    return true;
  }

  sp::Boolean lookup(const sp::EntityDecl& entity, const Syntax& /*syntax*/,
                     const sp::CharsetInfo& /*charset*/, sp::Messenger& /*messenger*/,
                     sp::StringC& result) const override {
    const bool is_doctype = entity.declType() == sp::EntityDecl::doctype;
    const bool is_parameter = entity.declType() == sp::EntityDecl::parameterEntity;
    const std::string name = to_utf8(entity.name());
    if (const auto other = input_.entity_overrides.find(is_doctype ? "" : name);
        other != input_.entity_overrides.end() && (is_doctype || is_parameter)) {
      result = from_utf8(other->second.empty() ? no_text : other->second);
      return true;
    }
    const SourceText* parent = location_of(entity.defLocation()).text;
    xml::EntityName wanted{.catalog_key = is_doctype
                                              ? "DOCTYPE " + ascii_lower(name)
                                              : (is_parameter ? "ENTITY %" : "ENTITY ") + name};
    if (entity.publicIdPointer() != nullptr) wanted.public_id = to_utf8(*entity.publicIdPointer());
    wanted.is_in_sgml = input_.syntax == dtd::Syntax::sgml;
    const std::string base = parent == nullptr ? "" : parent->uri;
    if (entity.systemIdPointer() != nullptr)
      wanted.uri = resolve_uri(base, to_utf8(*entity.systemIdPointer()));
    if (is_remote(base) && scheme_of(wanted.uri).empty()) wanted.uri.clear();
    result = from_utf8(loader_.locate(wanted));
    if (!is_doctype && is_remote(wanted.uri) && !has_literal_system_id(entity))
      loader_.withhold(to_utf8(result));
    if (result.size() > 0) return true;
    // An entity that is never used needs no file. One with no identifier may not be declared at
    // all.
    result = from_utf8(std::string(no_text) + (wanted.public_id.empty() ? name : wanted.public_id));
    return is_doctype || !wanted.public_id.empty();
  }

 private:
  const Input& input_;
  xml::ResourceLoader& loader_;
};

class Manager : public sp::EntityManager {
 public:
  Manager(Input& input, xml::ResourceLoader& loader, xml::Arena& arena, ParseResult& parsed,
          ExpansionEstimator& estimator)
      : input_(input), loader_(loader), arena_(arena), parsed_(parsed), estimator_(estimator) {}

  /// A character number is then taken for Unicode, as ISO 646 and Latin-1 have it.
  sp::Boolean internalCharsetIsDocCharset() const override { return true; }
  const sp::CharsetInfo& charset() const override { return unicode_; }

  sp::ConstPtr<sp::EntityCatalog> makeCatalog(sp::StringC& /*document*/,
                                              const sp::CharsetInfo& /*charset*/,
                                              sp::Messenger& /*messenger*/) override {
    return new Catalog(input_, loader_);
  }

  sp::InputSource* open(const sp::StringC& uri, const sp::CharsetInfo& /*charset*/,
                        sp::InputSourceOrigin* origin, unsigned /*flags*/,
                        sp::Messenger& /*messenger*/) override {
    const sp::Ptr<sp::InputSourceOrigin> owner(origin);
    try {
      const SourceText& text = text_at(to_utf8(uri), *origin);
      estimator_.open(text);
      auto* records = new RecordInputSource(text);
      origin->setExternalInfo(records);
      return new sp::InternalInputSource(records->characters, origin);
    } catch (const DiagnosticError& error) {
      const Diagnostic& cause = error.diagnostic();
      const SourceLocation at =
          cause.place.line > 0 ? placeholder_source(cause.place) : location_of(origin->parent());
      parsed_.errors.push_back(error.message_at(at.text == nullptr ? parsed_.doctype : at));
      return nullptr;
    }
  }

 private:
  /// A file that could not be decoded is not kept, so its faulty line must stand for it.
  SourceLocation placeholder_source(const Place& place) {
    std::string_view rest = place.source_line;
    for (unsigned column = place.characters_left_out + 1; column < place.column && !rest.empty();
         ++column)
      pop_code_point(rest);
    const std::string padding =
        std::string(place.line - 1, '\n').append(place.characters_left_out, ' ');
    const SourceText& text = arena_.save({place.file, "", padding + place.source_line});
    return {&text, static_cast<std::uint32_t>(text.bytes.size() - rest.size())};
  }

  void decode_file(SourceText& text) {
    if (auto guess = decode(text, input_.syntax, input_.encoding))
      parsed_.guessed_encodings.push_back(std::move(*guess));
  }

  /// A file of the project's own comes before the built-in one of that name.
  SourceText load_part_of_dtd(const std::string& uri) {
    const auto substitute = built_in(uri);
    if (!substitute ||
        !is_one_of("tei.1 tsd", xml::read_prolog(parsed_.document->bytes).document_type()))
      return loader_.load({.uri = uri, .may_download = true, .kind = xml::FileKind::dtd});
    SourceText text;
    try {
      text = loader_.load({uri});
    } catch (const DiagnosticError& error) {
      if (xml::is_refusal(error)) throw;
    }
    if (dtd::has_name(ascii_lower(text.bytes), substitute->signature)) return text;
    const std::string name = uri.substr(uri.find_last_of("/\\") + 1);
    return {"the built-in " + name, uri,
            std::string(substitute->text) +
                (substitute->text == tiny_dtd ? dtd::iso_declarations() : "")};
  }

  const SourceText& text_at(const std::string& uri, const sp::Origin& origin) {
    if (parsed_.document == nullptr) {
      decode_file(input_.document);
      return *(parsed_.document = &arena_.save(std::move(input_.document)));
    }
    if (uri == the_declaration)
      return arena_.save(
          {"the SGML declaration", "", dtd::default_sgml_declaration(input_.syntax)});
    if (uri == no_text) return arena_.save(SourceText{});
    if (uri.starts_with(no_text))
      throw DiagnosticError(Code::unreadable_file,
                            "no catalog says where '" + uri.substr(1) + "' is",
                            "name one with --catalog, or give the entity a system identifier");
    const sp::EntityDecl* entity = origin.entityDecl();
    const bool is_in_dtd = entity != nullptr && entity->declType() != sp::EntityDecl::generalEntity;
    // On Windows it is slow to open a file, and one entity may be referred to very often.
    auto loaded = loaded_.find(uri);
    if (loaded == loaded_.end()) {
      SourceText file = is_in_dtd ? load_part_of_dtd(uri) : loader_.load({uri});
      decode_file(file);
      loaded = loaded_.emplace(uri, std::move(file)).first;
    }
    SourceText text = loaded->second;
    arena_.expansion().allow_for(text.bytes.size());
    const SourceText& kept = arena_.save(std::move(text));
    if (entity != nullptr)
      parsed_.files.push_back(
          {&kept, entity->declType() == sp::EntityDecl::doctype ? "" : to_utf8(entity->name()),
           is_in_dtd});
    return kept;
  }

  Input& input_;
  xml::ResourceLoader& loader_;
  xml::Arena& arena_;
  ParseResult& parsed_;
  ExpansionEstimator& estimator_;
  std::map<std::string, SourceText> loaded_;
  const sp::UnivCharsetDesc::Range everything_{0, 0x110000, 0};
  const sp::CharsetInfo unicode_{sp::UnivCharsetDesc(&everything_, 1)};
};

}  // namespace

std::string to_utf8(const sp::Char* characters, std::size_t count) {
  std::string text;
  text.reserve(count);
  for (const sp::Char* next = characters; next != characters + count; ++next) {
    const bool is_record_start =
        *next == record_start && next != characters && next[-1] == record_end;
    if (!is_record_start) append_utf8(text, *next == record_end ? '\n' : *next);
  }
  return text;
}

sp::StringC from_utf8(std::string_view text) {
  sp::StringC result;
  while (!text.empty()) result += pop_code_point(text);
  return result;
}

SourceLocation location_of(const sp::Location& location) {
  for (const sp::Location* next = &location; !next->origin().isNull();
       next = &next->origin()->parent()) {
    const auto* records = static_cast<const RecordInputSource*>(next->origin()->externalInfo());
    if (records == nullptr) continue;
    const std::size_t index = next->origin()->startOffset(next->index());
    return {&records->text, index < records->offsets.size()
                                ? records->offsets[index]
                                : static_cast<std::uint32_t>(records->text.bytes.size())};
  }
  return {};
}

sp::Ptr<sp::EntityManager> make_entity_manager(Input& input, xml::ResourceLoader& loader,
                                               xml::Arena& arena, ParseResult& parsed,
                                               ExpansionEstimator& estimator) {
  return new Manager(input, loader, arena, parsed, estimator);
}

}  // namespace oddsmith::sgml
