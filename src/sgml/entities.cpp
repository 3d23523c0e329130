// clang-format off
#include "sgml/opensp.hpp"
#include <OpenSP/InternalInputSource.h>
// clang-format on

#include "base/address.hpp"
#include "dtd/characters.hpp"
#include "dtd/lexer.hpp"
#include "sgml/built_in.hpp"
#include "sgml/default_declarations.hpp"
#include "xml/encoding.hpp"
#include "xml/prolog.hpp"

namespace oddsmith::sgml {
namespace {

constexpr sp::Char record_start = '\n';
constexpr sp::Char record_end = '\r';

/// No file has a control character in its name.
constexpr std::string_view the_declaration = "\x01";
constexpr std::string_view no_text = "\x02";

/// A file as OpenSP reads it, with the byte that each character came from.
struct Records : sp::ExternalInfo {
  explicit Records(const SourceText& source) : text(source) {
    const auto add = [&](sp::Char character, std::size_t offset) {
      characters += character;
      offsets.push_back(static_cast<std::uint32_t>(offset));
    };
    std::string_view rest = source.bytes;
    if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // DOS ended files so
    for (bool is_line_start = true; !rest.empty();) {
      const auto offset = static_cast<std::size_t>(rest.data() - source.bytes.data());
      if (is_line_start) add(record_start, offset);
      if (rest.starts_with("\r\n")) rest.remove_prefix(1);
      const char32_t character = take_character(rest);
      is_line_start = character == '\n' || character == '\r';
      add(is_line_start ? record_end : character, offset);
    }
  }

  const SourceText& text;
  sp::StringC characters;
  std::vector<std::uint32_t> offsets;
};

void decode_as_western(SourceText& text) {
  try {
    xml::decode(text, "windows-1252");
  } catch (Failure& failure) {
    failure.set_hint("convert it from its real encoding, as with: iconv -f CP437 -t UTF-8");
    throw;
  }
}

/// A file of SGML does not say what its encoding is. What is not UTF-8 is most likely Western.
void decode(SourceText& text, dtd::Syntax syntax) {
  xml::decode(text);
  try {
    xml::require_utf8(text);
  } catch (const Failure&) {
    if (syntax == dtd::Syntax::xml) throw;
    decode_as_western(text);
  }
}

/// Whether the declaration stands in a file with its system identifier, and no entity supplies
/// that.
bool spells_out_address(const sp::EntityDecl& entity) {
  const Position at = position_of(entity.defLocation());
  if (at.text == nullptr || at.offset >= at.text->bytes.size()) return false;
  const dtd::Item item = dtd::first_item(std::string_view(at.text->bytes).substr(at.offset));
  const std::string address = normalize_space(to_utf8(*entity.systemIdPointer()));
  const dtd::Tokens tokens = dtd::tokenize(item.text);
  return item.kind == dtd::Item::Kind::declaration &&
         std::any_of(tokens.begin(), tokens.end(), [&](const dtd::Token& each) {
           return each.kind == dtd::Token::Kind::literal &&
                  normalize_space(each.inner()) == address;
         });
}

class Catalog : public sp::EntityCatalog {
 public:
  Catalog(const Input& input, xml::Loader& loader) : input_(input), loader_(loader) {}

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
    if (const auto other = input_.redirections.find(is_doctype ? "" : name);
        other != input_.redirections.end() && (is_doctype || is_parameter)) {
      result = from_utf8(other->second.empty() ? no_text : other->second);
      return true;
    }
    const SourceText* holder = position_of(entity.defLocation()).text;
    xml::EntityName wanted{.catalog_key = is_doctype
                                              ? "DOCTYPE " + ascii_lower(name)
                                              : (is_parameter ? "ENTITY %" : "ENTITY ") + name};
    if (entity.publicIdPointer() != nullptr) wanted.public_id = to_utf8(*entity.publicIdPointer());
    const std::string base = holder == nullptr ? "" : holder->address;
    if (entity.systemIdPointer() != nullptr)
      wanted.address = resolve_address(base, to_utf8(*entity.systemIdPointer()));
    if (is_remote(base) && scheme_of(wanted.address).empty()) wanted.address.clear();
    result = from_utf8(loader_.locate(wanted));
    if (!is_doctype && is_remote(wanted.address) && !spells_out_address(entity))
      loader_.withhold(to_utf8(result));
    if (result.size() > 0) return true;
    // An entity that is never used needs no file. One with no identifier may not be declared at
    // all.
    result = from_utf8(std::string(no_text) + (wanted.public_id.empty() ? name : wanted.public_id));
    return is_doctype || !wanted.public_id.empty();
  }

 private:
  const Input& input_;
  xml::Loader& loader_;
};

class Manager : public sp::EntityManager {
 public:
  Manager(Input& input, xml::Loader& loader, xml::Store& store, Reading& reading,
          Forecast& forecast)
      : input_(input), loader_(loader), store_(store), reading_(reading), forecast_(forecast) {}

  /// A character number is then taken for Unicode, as ISO 646 and Latin-1 have it.
  sp::Boolean internalCharsetIsDocCharset() const override { return true; }
  const sp::CharsetInfo& charset() const override { return unicode_; }

  sp::ConstPtr<sp::EntityCatalog> makeCatalog(sp::StringC& /*document*/,
                                              const sp::CharsetInfo& /*charset*/,
                                              sp::Messenger& /*messenger*/) override {
    return new Catalog(input_, loader_);
  }

  sp::InputSource* open(const sp::StringC& address, const sp::CharsetInfo& /*charset*/,
                        sp::InputSourceOrigin* origin, unsigned /*flags*/,
                        sp::Messenger& /*messenger*/) override {
    const sp::Ptr<sp::InputSourceOrigin> owner(origin);
    try {
      const SourceText& text = text_at(to_utf8(address), *origin);
      forecast_.open(text);
      auto* records = new Records(text);
      origin->setExternalInfo(records);
      return new sp::InternalInputSource(records->characters, origin);
    } catch (const Failure& failure) {
      const Diagnostic& cause = failure.diagnostic();
      const Position at =
          cause.place.line > 0 ? stand_in_for(cause.place) : position_of(origin->parent());
      reading_.errors.push_back(
          {cause.code, at.text == nullptr ? reading_.doctype : at, cause.message, cause.hint});
      return nullptr;
    }
  }

 private:
  /// A file that could not be decoded is not kept, so its faulty line must stand for it.
  Position stand_in_for(const Place& place) {
    std::string_view rest = place.source_line;
    for (unsigned column = place.characters_left_out + 1; column < place.column && !rest.empty();
         ++column)
      take_character(rest);
    const std::string padding =
        std::string(place.line - 1, '\n').append(place.characters_left_out, ' ');
    const SourceText& text = store_.keep({place.file, "", padding + place.source_line});
    return {&text, static_cast<std::uint32_t>(text.bytes.size() - rest.size())};
  }

  /// A file of the project's own comes before the built-in one of that name.
  SourceText load_part_of_dtd(const std::string& address) {
    const auto substitute = built_in(address);
    if (!substitute ||
        !has_word("tei.1 tsd", xml::read_prolog(reading_.document->bytes).document_type()))
      return loader_.load({.address = address, .may_download = true, .kind = xml::FileKind::dtd});
    SourceText text;
    try {
      text = loader_.load({address});
    } catch (const Failure& failure) {
      if (xml::is_refusal(failure)) throw;
    }
    if (dtd::has_name(ascii_lower(text.bytes), substitute->sign)) return text;
    const std::string name = address.substr(address.find_last_of("/\\") + 1);
    return {"the built-in " + name, address,
            std::string(substitute->text) +
                (substitute->text == tiny_dtd ? dtd::iso_declarations() : "")};
  }

  const SourceText& text_at(const std::string& address, const sp::Origin& origin) {
    if (reading_.document == nullptr) {
      decode(input_.document, input_.syntax);
      return *(reading_.document = &store_.keep(std::move(input_.document)));
    }
    if (address == the_declaration)
      return store_.keep({"the SGML declaration", "",
                          std::string(common_start)
                              .append(input_.syntax == dtd::Syntax::xml ? xml_rest : sgml_rest)});
    if (address == no_text) return store_.keep(SourceText{});
    if (address.starts_with(no_text))
      throw Failure("unreadable-file", "no catalog says where '" + address.substr(1) + "' is",
                    "name one with --catalog, or give the entity a system identifier");
    const sp::EntityDecl* entity = origin.entityDecl();
    const bool is_in_dtd = entity != nullptr && entity->declType() != sp::EntityDecl::generalEntity;
    SourceText text = is_in_dtd ? load_part_of_dtd(address) : loader_.load({address});
    decode(text, input_.syntax);
    store_.expansion().allow_for(text.bytes.size());
    const SourceText& kept = store_.keep(std::move(text));
    if (entity != nullptr)
      reading_.files.push_back(
          {&kept, entity->declType() == sp::EntityDecl::doctype ? "" : to_utf8(entity->name()),
           is_in_dtd});
    return kept;
  }

  Input& input_;
  xml::Loader& loader_;
  xml::Store& store_;
  Reading& reading_;
  Forecast& forecast_;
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
    if (!is_record_start) append_character(text, *next == record_end ? '\n' : *next);
  }
  return text;
}

sp::StringC from_utf8(std::string_view text) {
  sp::StringC result;
  while (!text.empty()) result += take_character(text);
  return result;
}

Position position_of(const sp::Location& location) {
  for (const sp::Location* next = &location; !next->origin().isNull();
       next = &next->origin()->parent()) {
    const auto* records = static_cast<const Records*>(next->origin()->externalInfo());
    if (records == nullptr) continue;
    const std::size_t index = next->origin()->startOffset(next->index());
    return {&records->text, index < records->offsets.size()
                                ? records->offsets[index]
                                : static_cast<std::uint32_t>(records->text.bytes.size())};
  }
  return {};
}

sp::Ptr<sp::EntityManager> make_entity_manager(Input& input, xml::Loader& loader, xml::Store& store,
                                               Reading& reading, Forecast& forecast) {
  return new Manager(input, loader, store, reading, forecast);
}

}  // namespace oddsmith::sgml
