#include "analysis/inference/usage.hpp"

#include "analysis/validation/error_list.hpp"
#include "core/xml/xinclude_filter.hpp"

namespace oddsmith::inference {
namespace {

ExpandedName expanded(const xml::Name& name) {
  return {std::string(name.ns), std::string(name.local)};
}

void add_word(std::string_view word, std::size_t count, std::size_t max_words,
              AttributeUsage& usage) {
  if (!usage.words) return;
  (*usage.words)[std::string(word)] += count;
  if (usage.words->size() > max_words) usage.words.reset();
}

class UsageReader : public xml::SaxHandler {
 public:
  UsageReader(const Vocabulary& vocabulary, std::size_t max_words)
      : vocabulary_(vocabulary), max_words_(max_words) {}

  void start(const xml::StartTag& tag) override {
    if (skipped_depth_ > 0) {
      ++skipped_depth_;
      return;
    }
    const ExpandedName name = expanded(*tag.name);
    const KnownElement* known = vocabulary_.find(name);
    const KnownElement* parent = open_.empty() ? nullptr : open_.back().known;
    const bool has_spec = known != nullptr && known->spec != nullptr;
    if (!has_spec && (known != nullptr || (parent != nullptr && parent->allows_any_child(name)))) {
      skipped_depth_ = 1;
      return;
    }
    (open_.empty() ? usage_.roots : open_.back().usage->children).insert(name);
    ElementUsage& element = usage_.elements[name];
    if (++element.count == 1 && known == nullptr)
      firsts_.push_back({&element.first, tag.end, validation::Subject::tag()});
    for (const xml::Attribute& attribute : tag.attributes)
      add_attribute(attribute, tag.end, known, element);
    open_.push_back({known, &element});
  }

  void end(SourceLocation /*at*/) override {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
    } else {
      open_.pop_back();
    }
  }

  void text(std::string_view text, SourceLocation /*at*/) override {
    if (skipped_depth_ == 0 && !open_.empty() && !trim(text).empty())
      open_.back().usage->has_text = true;
  }

  CorpusUsage finish(const xml::StreamingParser& parser) && {
    std::vector<SourceLocation> locations;
    for (const FirstUse& each : firsts_) locations.push_back(each.at);
    const std::vector<Place> places = parser.locate_all(locations);
    for (std::size_t i = 0; i < places.size(); ++i)
      *firsts_[i].place = with_caret_on(places[i], firsts_[i].subject);
    return std::move(usage_);
  }

 private:
  struct Open {
    const KnownElement* known;
    ElementUsage* usage;
  };
  struct FirstUse {
    Place* place;
    SourceLocation at;
    validation::Subject subject;
  };

  void add_attribute(const xml::Attribute& attribute, SourceLocation at, const KnownElement* known,
                     ElementUsage& element) {
    const ExpandedName name = expanded(*attribute.name);
    AttributeUsage& usage = element.attributes[name];
    if (++usage.count == 1 && known != nullptr && !known->has_attribute(name))
      firsts_.push_back(
          {&usage.first, at, validation::Subject::attribute(attribute.name->qualified)});
    if (!usage.words) return;
    const StringViews words = split_whitespace(attribute.value);
    // No list of values can have the empty one.
    if (words.empty()) usage.words.reset();
    usage.has_several_words = usage.has_several_words || words.size() > 1;
    for (const std::string_view word : words) add_word(word, 1, max_words_, usage);
  }

  const Vocabulary& vocabulary_;
  std::size_t max_words_;
  CorpusUsage usage_{.documents = 1};
  std::vector<Open> open_;
  std::vector<FirstUse> firsts_;
  std::size_t skipped_depth_ = 0;
};

void add_attribute_usage(const AttributeUsage& other, std::size_t max_words, AttributeUsage& sum) {
  if (sum.count == 0) sum.first = other.first;
  sum.count += other.count;
  sum.has_several_words = sum.has_several_words || other.has_several_words;
  if (!other.words) {
    sum.words.reset();
    return;
  }
  for (const auto& [word, count] : *other.words) add_word(word, count, max_words, sum);
}

}  // namespace

void CorpusUsage::add(const CorpusUsage& other, std::size_t max_words) {
  documents += other.documents;
  roots.insert(other.roots.begin(), other.roots.end());
  for (const auto& [name, element] : other.elements) {
    ElementUsage& sum = elements[name];
    if (sum.count == 0) sum.first = element.first;
    sum.count += element.count;
    sum.has_text = sum.has_text || element.has_text;
    sum.children.insert(element.children.begin(), element.children.end());
    for (const auto& [attribute, usage] : element.attributes)
      add_attribute_usage(usage, max_words, sum.attributes[attribute]);
  }
}

CorpusUsage read_usage(const std::string& path, const Vocabulary& vocabulary, std::size_t max_words,
                       xml::ResourceLoader& loader) {
  xml::Arena arena;
  xml::StreamingParser parser(arena, loader);
  UsageReader reader(vocabulary, max_words);
  std::optional<Message> failure;
  xml::XIncludeFilter(parser, reader, [&](const DiagnosticError& error, SourceLocation at) {
    if (!failure) failure = error.message_at(at);
  }).read(path);
  if (failure) {
    failure->at = parser.with_text(failure->at);
    throw DiagnosticError(*failure);
  }
  return std::move(reader).finish(parser);
}

}  // namespace oddsmith::inference
