#include "analysis/ide/repair.hpp"

#include <fmt/core.h>

#include <set>

#include "core/base/tags.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::ide {
namespace {

/// The text is repaired in full, but no more faults than this are described.
constexpr std::size_t described_faults = 100;

bool is_forbidden_control(char byte) {
  return static_cast<unsigned char>(byte) < 0x20 && !is_space(byte);
}

}  // namespace

/// It goes through the text once, from start to end, so that its replacements come in order.
class Repair::Finder {
 public:
  Finder(Repair& repair, const SyntaxTree& tree, Unit unit)
      : repair_(repair),
        tree_(tree),
        text_(tree.text()),
        is_document_(unit == Unit::document),
        may_have_declarations_(!is_document_ || tree.has_doctype()) {}

  void find() {
    if (text_.starts_with(xml::utf8_bom)) done_ = xml::utf8_bom.size();
    for (const ElementSyntax& element : tree_.elements()) {
      close_down_to(tree_.parent_of(element));
      check_content_up_to(element.start);
      if (is_document_ && has_root_ && open_.empty() && !element.is_being_typed()) {
        remove({element.start, text_.size()},
               {{element.start, element.name_end}, "this element stands after the root element"});
        return;
      }
      check_start_tag(element);
    }
    close_down_to(nullptr);
    check_content_up_to(text_.size());
  }

 private:
  using Closing = ElementSyntax::Closing;
  using Form = AttributeSyntax::Form;

  void report(SyntaxFault fault) {
    if (fault.noticed_in == Range{}) fault.noticed_in = up_to_next_tag(fault.range);
    if (repair_.faults_.size() < described_faults) repair_.faults_.push_back(std::move(fault));
  }
  void replace(Range range, std::string text) {
    repair_.replacements_.push_back({range, std::move(text)});
  }
  void remove(Range range, SyntaxFault fault) {
    replace(range, "");
    report(std::move(fault));
  }
  /// The repair is also what the user is offered.
  void fix(const Replacement& replacement, SyntaxFault fault, std::string title) {
    replace(replacement.range, replacement.text);
    fault.fix_title = std::move(title);
    fault.fix = {replacement};
    report(std::move(fault));
  }

  Range up_to_next_tag(Range range) const {
    if (repair_.faults_.size() >= described_faults) return range;
    return {range.start, std::min(text_.find('<', range.end), text_.size() - 1) + 1};
  }

  void close_down_to(const ElementSyntax* parent) {
    while (!open_.empty() && open_.back() != parent) {
      const ElementSyntax& element = *open_.back();
      check_content_up_to(element.content_end);
      check_end_tag(element);
      done_ = element.end;
      open_.pop_back();
    }
  }

  void check_end_tag(const ElementSyntax& element) {
    if (element.closing == Closing::end_tag) return;
    const std::string_view name = tree_.qualified_name(element);
    const std::string end_tag = fmt::format("</{}>", name);
    if (element.closing == Closing::wrong_end_tag) {
      fix({element.end_tag(), end_tag},
          {element.end_tag(),
           fmt::format("{} stands where {} is due", element.end_tag().in(text_), end_tag)},
          "Change to " + end_tag);
      return;
    }
    replace(element.end_tag(), end_tag);
    std::size_t after_words = element.content_end;
    while (after_words > element.content_start && is_space(text_[after_words - 1])) --after_words;
    report({.range = {element.start, element.name_end},
            .message = fmt::format("<{}> has no end tag", name),
            .noticed_in = {element.content_end, text_.size()},
            .fix_title = "Add " + end_tag,
            .fix = {{{after_words, after_words}, end_tag}}});
  }

  void check_start_tag(const ElementSyntax& element) {
    done_ = element.content_start;
    const SyntaxFault unfinished{element.start_tag(), "this tag lacks its '>'"};
    if (element.is_being_typed()) {
      remove(element.start_tag(), unfinished);
      return;
    }
    has_root_ = true;
    if (element.can_have_content()) open_.push_back(&element);
    const std::size_t earlier = repair_.replacements_.size();
    const auto attributes = tree_.attributes_of(element);
    if (!may_have_declarations_) check_prefixes(element, attributes);
    std::set<std::string_view> names;
    for (const AttributeSyntax& attribute : attributes) check_attribute(attribute, names);
    if (element.is_unfinished)
      fix({{element.content_start, element.content_start}, ">"}, unfinished, "Add '>'");
    if (repair_.replacements_.size() > earlier)
      repair_.damaged_tags_.push_back(element.start_tag());
  }

  void check_prefixes(const ElementSyntax& element,
                      const std::vector<AttributeSyntax>& attributes) {
    std::vector<Range> names{element.name()};
    for (const AttributeSyntax& each : attributes) {
      if (each.form == Form::well_formed) names.push_back(each.name);
    }
    StringViews declared{"", "xmlns"};
    for (const Range name : names) {
      const std::string_view prefix = prefix_in(name.in(text_));
      if (contains(declared, prefix) || tree_.namespace_of(prefix, &element)) continue;
      declared.push_back(prefix);
      const auto uri = usual_namespace(prefix);
      const std::string declaration =
          fmt::format(" xmlns:{}=\"{}\"", prefix, uri.value_or("urn:undeclared"));
      replace({element.name_end, element.name_end}, declaration);
      SyntaxFault fault{name, fmt::format("the prefix '{}' is not declared", prefix)};
      if (uri) {
        fault.fix_title = fmt::format("Declare the prefix '{}'", prefix);
        fault.fix = {{{tree_.root()->name_end, tree_.root()->name_end}, declaration}};
      }
      report(std::move(fault));
    }
  }

  void check_attribute(const AttributeSyntax& attribute, std::set<std::string_view>& names) {
    const std::string_view name = attribute.name.in(text_);
    std::string message;
    switch (attribute.form) {
      case Form::well_formed:
        if (names.insert(name).second) {
          check_characters(attribute.value);
          return;
        }
        message = fmt::format("the attribute '{}' stands twice in this tag", name);
        break;
      case Form::name_only: message = fmt::format("the attribute '{}' has no value", name); break;
      case Form::unquoted: message = "an attribute's value must stand in straight quotes"; break;
      case Form::unterminated: message = "this value lacks its second quote"; break;
      case Form::junk: message = "a space and an attribute are due here"; break;
    }
    remove(attribute.range, {attribute.range, std::move(message)});
  }

  void check_content_up_to(std::size_t end) {
    const auto& markup = tree_.markup();
    for (; next_markup_ < markup.size() && markup[next_markup_].range.start < end; ++next_markup_) {
      check_text({done_, markup[next_markup_].range.start});
      check_markup(markup[next_markup_]);
      done_ = markup[next_markup_].range.end;
    }
    check_text({done_, end});
    done_ = end;
  }

  bool is_outside_root() const { return is_document_ && open_.empty(); }

  void check_markup(const Markup& markup) {
    const Range range = markup.range;
    const std::string_view written = range.in(text_);
    if (markup.kind == Markup::Kind::stray_end_tag) {
      fix({range, ""}, {range, fmt::format("{} has no start tag", written)},
          fmt::format("Remove {}", written));
    } else if (markup.kind == Markup::Kind::unterminated) {
      remove(range, {.range = range,
                     .message = "this markup is never closed",
                     .noticed_in = {range.start, text_.size()}});
    } else if (markup.kind == Markup::Kind::stray_bracket) {
      remove(range, {.range = range,
                     .message = "a name is due after '<'",
                     .hint = "in text, write '<' as &lt;",
                     .fix_title = "Write '<' as &lt;",
                     .fix = {{range, "&lt;"}}});
    } else if (markup.kind == Markup::Kind::comment && written.find("--", 4) + 3 < written.size()) {
      remove(range, {range, "a comment cannot have '--' in it"});
    }
  }

  void check_text(Range range) {
    if (!is_outside_root()) {
      check_characters(range);
    } else if (const std::string_view words = trim(range.in(text_)); !words.empty()) {
      const auto start = static_cast<std::size_t>(words.data() - text_.data());
      remove(range, {{start, start + words.size()}, "this text stands outside the root element"});
    }
  }

  void check_characters(Range range) {
    for (std::size_t at = range.start; at < range.end; ++at) {
      if (text_[at] == '&') {
        at = check_reference(at) - 1;
      } else if (is_forbidden_control(text_[at])) {
        fix({{at, at + 1}, ""}, {{at, at + 1}, "XML does not allow this control character"},
            "Remove the character");
      }
    }
  }

  /// Returns the offset after what it has checked.
  std::size_t check_reference(std::size_t at) {
    const bool is_numeric = text_.substr(at).starts_with("&#");
    const Range name{at + 1, qualified_name_end(text_, at + (is_numeric ? 2 : 1))};
    if (name.empty() || !text_.substr(name.end).starts_with(';')) {
      fix({{at, at + 1}, "&amp;"},
          {{at, name.end}, "'&' starts an entity reference, but no ';' ends it"},
          "Write '&' as &amp;");
      return name.end;
    }
    const Range reference{at, name.end + 1};
    if (is_numeric && xml::referenced_character(name.in(text_)) == 0) {
      remove(reference, {reference, "this is no character that XML allows"});
    } else if (!is_numeric && !may_have_declarations_ &&
               !is_one_of("amp lt gt quot apos", name.in(text_))) {
      remove(reference, {reference, fmt::format("entity '{}' is not declared", name.in(text_)),
                         "write the character itself, or declare the entity in the DOCTYPE"});
    }
    return reference.end;
  }

  Repair& repair_;
  const SyntaxTree& tree_;
  std::string_view text_;
  bool is_document_;
  /// A DTD may declare entities and namespaces that cannot be seen from here.
  bool may_have_declarations_;
  std::vector<const ElementSyntax*> open_;
  std::size_t done_ = 0;
  std::size_t next_markup_ = 0;
  bool has_root_ = false;
};

Repair::Repair(const SyntaxTree& tree, Unit unit) : text_(tree.text()) {
  Finder(*this, tree, unit).find();
  std::size_t original_end = 0;
  std::size_t repaired_end = 0;
  for (const auto& [range, text] : replacements_) {
    repaired_starts_.push_back(repaired_end + range.start - original_end);
    original_end = range.end;
    repaired_end = repaired_starts_.back() + text.size();
  }
}

std::pair<std::size_t, bool> Repair::original_offset(std::size_t repaired) const {
  const auto after = std::upper_bound(repaired_starts_.begin(), repaired_starts_.end(), repaired);
  if (after == repaired_starts_.begin()) return {repaired, false};
  const auto index = static_cast<std::size_t>(after - repaired_starts_.begin()) - 1;
  const auto& [range, text] = replacements_[index];
  const std::size_t distance = repaired - repaired_starts_[index];
  if (distance < text.size()) return {range.start, true};
  return {range.end + distance - text.size(), false};
}

std::optional<Range> Repair::original_range(Range repaired) const {
  const auto [start, is_made_up] = original_offset(repaired.start);
  const auto tag = std::partition_point(damaged_tags_.begin(), damaged_tags_.end(),
                                        [at = start](Range each) { return each.end <= at; });
  if (is_made_up || (tag != damaged_tags_.end() && tag->start <= start)) return std::nullopt;
  return Range{start, repaired.empty() ? start : original_offset(repaired.end - 1).first + 1};
}

}  // namespace oddsmith::ide
