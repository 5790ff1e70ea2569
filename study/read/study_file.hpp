// A study file, parsed once, from which a Study is built for any values of its parameters.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "study/read/parameters.hpp"
#include "study/study.hpp"
#include "study/toml/tree.hpp"

namespace guldin {

struct FindRequest : SearchRequest {
  std::string so_that;
};

class StudyFile {
 public:
  // Refuses a file that is not TOML, or is of a newer format. A `text` stands for the file, which need not exist.
  // A host's `model` stands for the one that the study names.
  explicit StudyFile(std::string path, const std::optional<std::string>& text = {},
                     std::shared_ptr<const Model> model = {});

  // Its ranges refer to this file, and must not outlive it.
  [[nodiscard]] Study build(const Overrides& overrides) const;
  // Reads only the parameters and the searches, as the study may be refused at the stated values.
  [[nodiscard]] std::vector<FindRequest> finds(const Overrides& overrides) const;
  // The number of its tables, points and listed members.
  [[nodiscard]] std::size_t size() const;
  // Forgets the table that the refusal is about, or else the model, and says whether there was one. The units and
  // gravity stay, as all else would mean something different without them.
  bool leave_out(const Refusal& refusal);

 private:
  std::string path_;
  std::shared_ptr<const Model> model_;
  std::unique_ptr<const TomlNode> root_;
  Warnings warnings_;
};

}  // namespace guldin
