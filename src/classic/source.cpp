#include "classic/source.hpp"

#include "base/address.hpp"
#include "base/limits.hpp"
#include "classic/vocabulary.hpp"
#include "dtd/characters.hpp"
#include "sgml/built_in.hpp"
#include "sgml/open.hpp"
#include "xml/encoding.hpp"
#include "xml/library.hpp"
#include "xml/prolog.hpp"

namespace oddsmith::classic {
namespace {

using xml::Sketch;

/// The built-in DTD is for SGML, and declares no entity that XML needs.
class WithoutBuiltIns : public xml::Loader {
 public:
  explicit WithoutBuiltIns(xml::Loader& others) : others_(others) {}

  SourceText load(const xml::Request& request) override {
    return sgml::built_in(request.address) ? SourceText{request.address, request.address}
                                           : others_.load(request);
  }

  void withhold(const std::string& address) override { others_.withhold(address); }

 private:
  xml::Loader& others_;
};

void append_text(Sketch& parent, std::string_view text) {
  if (parent.children.empty() || parent.children.back().kind != Sketch::Kind::text)
    parent.add(xml::text_sketch(""));
  parent.children.back().text += text;
}

Sketch sketch_of(const xml::Node& node) {
  Sketch result{.name = std::string(node.local()), .at = node.position()};
  for (const auto& [name, value] : node.attributes)
    result.attributes.emplace_back(
        name->qualified.starts_with("xml:") ? name->local : name->qualified, value);
  for (const xml::Node& child : node.children()) {
    if (child.is_element()) result.add(sketch_of(child));
    if (child.kind == xml::Node::Kind::text) append_text(result, child.text);
    if (child.kind == xml::Node::Kind::comment)
      result.add({.kind = Sketch::Kind::comment, .text = std::string(child.text)});
  }
  return result;
}

std::string characters_of(const sgml::Piece& piece) {
  return piece.kind == sgml::Piece::Kind::sdata
             ? dtd::character_for(piece.name, piece.text).value_or(piece.text)
             : piece.text;
}

Sketch start_of(const sgml::Piece& tag) {
  Sketch result{.name = tag.name, .at = tag.at};
  for (const sgml::Piece& attribute : tag.parts) {
    std::string& value = result.attributes.emplace_back(attribute.name, "").second;
    for (const sgml::Piece& part : attribute.parts) value += characters_of(part);
  }
  return result;
}

Sketch sketch_of(const std::vector<sgml::Piece>& pieces) {
  using Kind = sgml::Piece::Kind;
  xml::Sketches open(1);
  for (const sgml::Piece& piece : pieces) {
    if (piece.kind == Kind::start) open.push_back(start_of(piece));
    if (open.size() > limits::element_depth)
      throw Failure(piece.at, "limit", "the elements nest too deep");
    if (piece.kind == Kind::text || piece.kind == Kind::cdata || piece.kind == Kind::sdata)
      append_text(open.back(), characters_of(piece));
    if (piece.kind == Kind::comment && open.size() > 1)
      open.back().add({.kind = Sketch::Kind::comment, .text = piece.text});
    if (piece.kind != Kind::end) continue;
    open[open.size() - 2].add(std::move(open.back()));
    open.pop_back();
  }
  return std::move(open.front().children.at(0));
}

/// SGML supplies the tags of an element that must come; so does this, for XML.
Sketch& imply(Sketch& parent, const std::string& name, std::string_view siblings) {
  auto& parts = parent.children;
  const auto is_inside = [&](const Sketch& each) {
    return each.is_element() && !has_word(siblings, each.name);
  };
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](auto& each) { return each.name == name; });
  if (found != parts.end()) return *found;
  const auto first = std::find_if(parts.begin(), parts.end(), is_inside);
  const auto last =
      std::find_if(first, parts.end(), [&](auto& each) { return has_word(siblings, each.name); });
  Sketch implied{.name = name, .children = {first, last}, .at = parent.at};
  return *parts.insert(parts.erase(first, last), std::move(implied));
}

/// Nothing if it is not XML, and does not claim to be.
std::optional<Sketch> read_xml(const SourceText& text, xml::Loader& loader, xml::Store& store,
                               Diagnostics& diagnostics) {
  if (sgml::is_named_as_sgml(text.address)) return std::nullopt;
  try {
    WithoutBuiltIns files(loader);
    return sketch_of(
        *xml::Library(store, files, diagnostics).open(text.address).elements().begin());
  } catch (const Failure& failure) {
    if (xml::is_refusal(failure) || xml::read_prolog(text.bytes).claims_xml() ||
        ascii_lower(text.address).ends_with(".xml"))
      throw;
    return std::nullopt;
  }
}

/// Messages are to show the file as it is, without the DOCTYPE that is supplied.
sgml::Reading parse_with_doctype(SourceText text, xml::Loader& loader, xml::Store& store) {
  const SourceText& original = store.keep(text);
  const std::string doctype =
      doctype_for(xml::read_prolog(text.bytes).document_type(), "odd.dtd", "");
  text.bytes.insert(0, doctype);
  sgml::Reading reading = sgml::parse({std::move(text), dtd::Syntax::sgml, true}, loader, store);
  const auto size = static_cast<std::uint32_t>(doctype.size());
  const auto move_back = [&](Position& at) {
    if (at.text == reading.document) at = {&original, std::max(at.offset, size) - size};
  };
  for (sgml::Piece& piece : reading.pieces) move_back(piece.at);
  for (Finding& error : reading.errors) {
    move_back(error.at);
    move_back(error.other);
  }
  return reading;
}

sgml::Reading read_sgml(SourceText text, xml::Loader& loader, xml::Store& store) {
  sgml::Reading reading =
      xml::read_prolog(text.bytes).has_doctype()
          ? sgml::parse({std::move(text), dtd::Syntax::sgml, true}, loader, store)
          : parse_with_doctype(std::move(text), loader, store);
  // The tag set checks its references itself, and can say what was meant.
  std::erase_if(reading.errors, [](const Finding& each) { return each.code == "unknown-id"; });
  return reading;
}

}  // namespace

bool is_classic(const std::string& address, xml::Loader& loader) try {
  if (!scheme_of(address).empty() || sgml::is_named_as_dtd(address)) return false;
  const std::string root = xml::read_prolog(address, loader).document_type();
  if (root != "tei.2") return root == "tei.1" || root == "tsd";
  return xml::has_tag(loader.load({address}).bytes, "tagdoc dtdfrag");
} catch (const Failure&) {
  return false;
}

std::optional<Source> read(const std::string& address, xml::Loader& loader, xml::Store& store,
                           Diagnostics& diagnostics) {
  const Vocabulary vocabulary(store);
  SourceText text = loader.load({address});
  xml::decode(text);
  Source source{.syntax = dtd::Syntax::xml, .empty_elements = empty_elements_of(vocabulary.dtd())};
  if (auto root = read_xml(text, loader, store, diagnostics)) {
    source.root = std::move(*root);
  } else {
    const sgml::Reading reading = read_sgml(std::move(text), loader, store);
    if (!sgml::report(reading, diagnostics)) return std::nullopt;
    source.root = sketch_of(reading.pieces);
    source.syntax = dtd::Syntax::sgml;
    for (auto& name : empty_elements_of(reading.dtd))
      source.empty_elements.push_back(std::move(name));
  }
  vocabulary.respell(source.root);
  if (source.root.name == "TEI.1") {
    imply(imply(source.root, "text", "header"), "body", "front back");
  }
  if (source.syntax == dtd::Syntax::xml) vocabulary.proofread(source.root, diagnostics);
  return source;
}

}  // namespace oddsmith::classic
