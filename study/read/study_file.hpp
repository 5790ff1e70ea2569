// A study file, parsed once, from which a Study is built for any values of its parameters.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <span>
#include "study/analysis.hpp"
#include "study/read/parameters.hpp"
#include "study/study.hpp"
#include "study/toml/tree.hpp"

namespace guldin {

class StudyFile {
 public:
  // Refuses a file that is not TOML, or is of a newer format. A `text` stands for the file, which need not exist.
  // A host's `model` stands for the one that the study names.
  StudyFile(std::span<const Analysis> analyses, std::string path, const std::optional<std::string>& text = {},
            std::shared_ptr<const Model> model = {});

  // A table that reads a result which is not among the overrides gives a task that has no work.
  [[nodiscard]] Study build(const Overrides& overrides) const;
  // Passes on the top level with only the parameters read, as the study may be refused at their stated values.
  void read_alone(const Overrides& overrides, const std::function<void(const StudyTable&)>& read) const;

  // The number of its tables, points and listed members.
  [[nodiscard]] std::size_t size() const;
  // Forgets the table that the refusal is about, or else the model, and says whether there was one. The units and
  // gravity stay, as all else would mean something different without them.
  bool leave_out(const Refusal& refusal);

 private:
  std::span<const Analysis> analyses_;
  Keys own_keys_;
  TableSpec top_level_;
  std::string path_;
  std::shared_ptr<const Model> model_;
  std::unique_ptr<const TomlNode> root_;
  Warnings warnings_;
};

}  // namespace guldin
