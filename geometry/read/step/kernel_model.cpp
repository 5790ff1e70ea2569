#include "geometry/read/step/kernel_model.hpp"

#include <StepData_StepReaderData.hxx>
#include <StepData_StepReaderTool.hxx>
#include <algorithm>
#include <memory_resource>

namespace guldin::step {
namespace {

Interface_ParamType type_of(std::string_view word) {
  switch (word.front()) {
    case '#':
      return Interface_ParamIdent;
    case '\'':
      return Interface_ParamText;
    case '"':
      return Interface_ParamHexa;
    case '$':
      return Interface_ParamVoid;
    case '*':
      return Interface_ParamMisc;
    default:
      if (word.size() > 2 && word.starts_with('.') && word.ends_with('.')) return Interface_ParamEnum;
      return word.find_first_of(".E") == std::string_view::npos ? Interface_ParamInteger : Interface_ParamReal;
  }
}

// As the kernel has them: each list or typed value is a record of its own, which is named $1, $2 and so on, and comes
// before the record that holds it. The later parts of a complex entity are named #0.
class Records {
 public:
  void add(const EntityText& entity) {
    std::string_view rest = entity.text;
    const bool is_complex = rest.starts_with('(');
    rest.remove_prefix(is_complex ? 1 : 0);
    for (const char* name = kept("#" + std::to_string(entity.id)); !rest.empty() && rest != ")"; name = "#0") {
      lists_ = 0;
      add_record(name, take_word(rest), rest);
    }
  }

  // It points into these records.
  [[nodiscard]] Handle(StepData_StepReaderData) reader_data() const {
    Handle(StepData_StepReaderData) data =
        new StepData_StepReaderData(0, static_cast<int>(records_.size()), static_cast<int>(parameters_.size()));
    auto parameter = parameters_.begin();
    int number = 0;
    for (const Record& record : records_) {
      data->SetRecord(++number, record.name, record.type, record.count);
      for (int i = 0; i < record.count; ++i, ++parameter) data->AddStepParam(number, parameter->text, parameter->type);
      data->InitParams(number);
    }
    return data;
  }

 private:
  struct Record {
    const char* name;
    const char* type;
    int count;
  };

  struct Parameter {
    const char* text;
    Interface_ParamType type;
  };

  const char* kept(std::string_view text) {
    auto* copy = static_cast<char*>(texts_.allocate(text.size() + 1, 1));
    *std::ranges::copy(text, copy).out = '\0';
    return copy;
  }

  static std::string_view take_word(std::string_view& rest) {
    const char quote = rest.starts_with('"') ? '"' : '\'';
    std::size_t end = 0;
    for (bool quoted = false; quoted || (rest[end] != '(' && rest[end] != ')' && rest[end] != ','); ++end) {
      if (rest[end] == quote) quoted = !quoted;
    }
    const std::string_view word = rest.substr(0, end);
    rest.remove_prefix(end);
    return word;
  }

  // `rest` starts with its opening bracket.
  // NOLINTNEXTLINE(misc-no-recursion): the limit of nesting bounds it.
  void add_record(const char* name, std::string_view type, std::string_view& rest) {
    const auto first = static_cast<std::ptrdiff_t>(open_.size());
    if (rest.starts_with("()")) rest.remove_prefix(1);
    while (rest.front() != ')') {
      rest.remove_prefix(1);
      const std::string_view word = take_word(rest);
      if (rest.front() == '(') {
        const char* list = kept("$" + std::to_string(++lists_));
        add_record(list, word.empty() ? "/* (SUB) */" : word, rest);
        open_.push_back({list, Interface_ParamSub});
      } else if (word.empty()) {
        open_.push_back({"$", Interface_ParamVoid});
      } else {
        open_.push_back({kept(word), type_of(word)});
      }
    }
    rest.remove_prefix(1);
    records_.push_back({name, kept(type), static_cast<int>(std::ssize(open_) - first)});
    parameters_.insert(parameters_.end(), open_.begin() + first, open_.end());
    open_.resize(first);
  }

  std::pmr::monotonic_buffer_resource texts_;
  std::vector<Record> records_;
  std::vector<Parameter> parameters_;  // of one record after the other
  std::vector<Parameter> open_;        // of the records that have not ended yet
  int lists_ = 0;
};

}  // namespace

void load_entities(std::span<const EntityText> entities, const Handle(StepData_Protocol) & protocol,
                   const Handle(StepData_StepModel) & model) {
  Records records;
  for (const EntityText& entity : entities) records.add(entity);
  StepData_StepReaderTool tool(records.reader_data(), protocol);
  tool.SetErrorHandle(true);
  tool.Prepare();
  tool.LoadModel(model);
}

}  // namespace guldin::step
