#include "validate/xml_model.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "xml/namespaces.hpp"
#include "xml/skim.hpp"
#include "xml/stream.hpp"

namespace oddsmith::validation {
namespace {

/// The pseudo-attributes of an instruction.
class Instruction {
 public:
  Instruction(std::string_view text, Position at) : tag_(fmt::format("<_ {}>", text)), at_(at) {}

  std::string operator[](std::string_view name) const {
    return replace_all(trim(xml::RawTag(tag_).attribute(name).value_or("")), "&amp;", "&");
  }
  Position position() const { return {at_.text, at_.offset - 1}; }

 private:
  std::string tag_;
  Position at_;
};

class Prologue : public xml::Events {
 public:
  struct Ended {};

  void instruction(std::string_view target, std::string_view text, Position at) override {
    if (target == "xml-model") instructions.emplace_back(text, at);
  }
  void start(const xml::StartTag& /*tag*/) override { throw Ended{}; }

  std::vector<Instruction> instructions;
};

bool names_schematron(const Instruction& model) {
  return model["schematypens"].find("schematron") != std::string::npos ||
         model["href"].ends_with(".sch");
}

bool names_grammar(const Instruction& model) {
  const std::string href = ascii_lower(model["href"]);
  const std::string language = model["schematypens"];
  if (href.empty() || href.ends_with(".rnc") || model["type"].find("compact") != std::string::npos)
    return false;
  if (!language.empty()) return language == ns::rng || language == ns::tei;
  return href.ends_with(".rng") || href.ends_with(".odd") || href.ends_with(".xml") ||
         model["type"] == "application/tei+xml";
}

}  // namespace

std::vector<Model> models_of(const std::string& address, bool wants_constraints,
                             xml::Loader& loader) {
  xml::Store store;
  xml::Streams streams(store, loader);
  Prologue prologue;
  try {
    streams.read(address, prologue);
  } catch (const Prologue::Ended&) {
    // The rest is for the validator to read.
  }
  std::vector<Model> models;
  std::string other;
  for (const Instruction& model : prologue.instructions) {
    if (!model["group"].empty()) continue;  // a group applies only where it is asked for
    const bool is_grammar = !names_schematron(model) && names_grammar(model);
    if (!is_grammar && (!names_schematron(model) || !wants_constraints || model["href"].empty())) {
      if (!names_schematron(model)) other = model["href"];
      continue;
    }
    const std::string schema = xml::follow(model.position().text->address, model["href"]);
    auto known = std::find_if(models.begin(), models.end(),
                              [&](auto& each) { return each.address == schema; });
    if (known == models.end())
      known = models.insert(known, {schema, streams.locate_all({model.position()}).front(), false});
    known->wants_grammar = known->wants_grammar || is_grammar;
    if (!is_grammar) known->phase = model["phase"];
  }
  const bool has_grammar =
      std::any_of(models.begin(), models.end(), [](auto& each) { return each.wants_grammar; });
  if (has_grammar || (!models.empty() && other.empty())) return models;
  throw Failure("no-schema",
                other.empty()
                    ? "this document names no schema"
                    : fmt::format("'{}' is neither an ODD nor RELAX NG in its XML syntax", other),
                R"(give one with --schema, or put <?xml-model href="my.odd"?> before the root)");
}

}  // namespace oddsmith::validation
