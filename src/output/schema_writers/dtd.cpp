#include "output/schema_writers/dtd.hpp"

#include "output/schema_writers/dtd_declarations.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/layout.hpp"

namespace oddsmith::schema_writers {
namespace {

class DtdWriter {
 public:
  explicit DtdWriter(const CompiledOdd& schema)
      : declarations_(schema, DtdDeclarations::EmptyClasses::drop),
        types_(declarations_.complex_types().types()) {
    for (const auto& line : generated_header(schema)) out_ += dtd::comment_line(line);
  }

  std::string write(Diagnostics& diagnostics) && {
    for (automata::Symbol symbol = 0; symbol < types_.size(); ++symbol) {
      if (DtdDeclarations::is_element(types_[symbol])) declare(symbol);
    }
    declarations_.report(diagnostics);
    return std::move(out_);
  }

 private:
  std::string format(const automata::Particle& leaf) const {
    StringViews names;
    for (const auto symbol : leaf.symbols.members()) {
      names.push_back(types_[symbol].name.local);
      if (const auto& prefixed = declarations_.prefixed_name(symbol); !prefixed.empty())
        names.emplace_back(prefixed);
    }
    return join(names, " | ");
  }

  /// An element that nothing can fill is left undeclared, which makes it invalid just as well.
  void declare(automata::Symbol symbol) {
    const automata::ElementType& type = types_[symbol];
    const automata::ComplexType complex_type = declarations_.complex_types().content_of(type);
    if (complex_type.children.kind == automata::Particle::Kind::never) return;
    const std::string model = declarations_.content_model(
        complex_type.children, [this](const auto& leaf) { return format(leaf); }, &type);
    const AttributeSet attributes = declarations_.attributes_of(type, complex_type);
    out_.append("\n").append(dtd::comment_line(type.patterns.front()->documentation));
    for (const bool is_prefixed : {false, true}) {
      const std::string_view name =
          is_prefixed ? declarations_.prefixed_name(symbol) : type.name.local;
      if (name.empty()) continue;
      out_.append("<!ELEMENT ").append(name).append(" ");
      dtd::append_wrapped(out_, model);
      auto definitions = declarations_.namespace_definitions(symbol, attributes, is_prefixed);
      for (const auto& each : attributes.named)
        definitions.push_back(declarations_.definition(each));
      out_.append(">\n").append(dtd::format_attlist(name, definitions, 2));
    }
  }

  DtdDeclarations declarations_;
  const std::deque<automata::ElementType>& types_;
  std::string out_;
};

}  // namespace

std::string dtd(const CompiledOdd& schema, Diagnostics& diagnostics) {
  return DtdWriter(schema).write(diagnostics);
}

}  // namespace oddsmith::schema_writers
