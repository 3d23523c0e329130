#include "schema/model/pattern.hpp"

namespace oddsmith {

Pattern group(Connector connector, std::vector<Pattern> members, const xml::Node* origin) {
  if (members.size() == 1) return std::move(members.front());
  if (!members.empty()) return {term::Group{connector}, std::move(members), {}, origin};
  if (connector == Connector::alternate) return {.term = term::NotAllowed{}, .origin = origin};
  return {.term = term::Empty{}, .origin = origin};
}

Pattern repeat(Pattern pattern, Occurs occurs) {
  if (occurs.is_once()) return pattern;
  if (!pattern.occurs.is_once()) {
    const xml::Node* origin = pattern.origin;
    pattern = wrap(term::Group{Connector::sequence}, std::move(pattern), origin);
  }
  pattern.occurs = occurs;
  return pattern;
}

Pattern wrap(Pattern::Term term, Pattern child, const xml::Node* origin) {
  return {std::move(term), patterns(std::move(child)), {}, origin};
}

Pattern make_ref(std::string_view name, const xml::Node* origin) {
  return {.term = term::Reference{SpecKind::pattern, name}, .origin = origin};
}

}  // namespace oddsmith
