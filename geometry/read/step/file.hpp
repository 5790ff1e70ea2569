// The entities of a STEP exchange file (ISO 10303-21), indexed at once and parsed on demand.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/diagnostics.hpp"

namespace guldin {
class Containment;
}

namespace guldin::step {

using Id = std::uint64_t;  // the number after '#'; 0 is none

// A parameter, a list or a record. What it is not reads as 0 or empty, so that optional fields need no checks.
struct Value {
  enum class Kind { kUnset, kNumber, kReference, kOther };

  Kind kind = Kind::kUnset;
  std::string_view name;  // of a record, a typed value or an enumeration
  Id id = 0;
  double number = 0;  // also of a typed value such as LENGTH_MEASURE(2.)
  std::string text;   // in UTF-8; also of a typed value
  std::vector<Value> items;

  [[nodiscard]] const Value& operator[](std::size_t index) const;
  // The record of that type: this one, or one of a complex entity's. Empty if there is none.
  [[nodiscard]] const Value& as(std::string_view type) const;
  [[nodiscard]] bool is(std::string_view type) const { return !as(type).name.empty(); }
  // as(type) of a complex entity; a simple entity, which may be a subtype, itself.
  [[nodiscard]] const Value& fields(std::string_view type) const { return name.empty() ? as(type) : *this; }
};

// What follows its '=', without comments, line ends and blanks.
struct EntityText {
  Id id = 0;
  std::string_view text;
};

// Kinds of entity, each by a word in the names of its types: "UNIT" stands for SI_UNIT, DERIVED_UNIT and so on.
using Kinds = std::initializer_list<std::string_view>;

class File {
 public:
  // Refuses what is not STEP, and what is cut off or cannot be divided into entities.
  File(std::string path, std::string_view content);
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string format() const;
  [[nodiscard]] Place place(Id id) const;
  [[nodiscard]] bool has(Id id) const { return index_.contains(id); }
  // Empty for a complex entity. Refuses an entity that is missing.
  [[nodiscard]] std::string_view type(Id id) const;
  [[nodiscard]] bool is_of(Id id, Kinds kinds) const;
  [[nodiscard]] bool is_well_formed(Id id) const { return entry(id).well_formed; }
  // Refuses an entity that is missing or not well formed. get(0) is empty.
  [[nodiscard]] Value get(Id id) const;
  // The entity that a field of `user` refers to. Refuses a field that is no reference to one of those kinds.
  Id link(Id user, const Value& field, Kinds kinds) const;  // NOLINT(modernize-use-nodiscard): it is also a check.
  // The same, but 0 for a field that is left out.
  Id optional_link(Id user, const Value& field, Kinds kinds) const;  // NOLINT(modernize-use-nodiscard)
  // "#12 cannot be read (`why`)", with its line.
  [[nodiscard]] Refusal unreadable(Id id, std::string_view why) const;

  [[nodiscard]] std::vector<std::string_view> types() const;
  [[nodiscard]] std::vector<Id> references(Id user) const;
  // These two are in the order of the file.
  [[nodiscard]] const std::vector<Id>& all(std::string_view type) const;
  [[nodiscard]] const std::vector<Id>& users(std::string_view type, Id used) const;

  // Adds an entity and all that it refers to to the excerpt. Refuses a cycle among them.
  void keep(Id id);
  [[nodiscard]] bool kept(Id id) const { return entry(id).kept; }
  // The kept entities. `rewritten` has the new text of those that are to be written differently.
  [[nodiscard]] std::vector<EntityText> excerpt(const std::map<Id, std::string>& rewritten) const;
  // The entities that are not kept, and are not well formed or refer to one that is missing.
  [[nodiscard]] std::vector<Id> faulty() const;

 private:
  struct Entry {
    Id id = 0;
    std::size_t begin = 0;  // of what follows '=', in text_
    std::size_t size = 0;
    int line = 0;
    bool kept = false;
    bool well_formed = true;
  };

  void scan(std::string_view content);
  bool end_statement(std::size_t begin, int line);
  void index_types();
  [[nodiscard]] const Entry& entry(Id id) const;
  [[nodiscard]] std::string_view body(const Entry& entry) const { return {&text_[entry.begin], entry.size}; }

  std::string path_;
  std::string text_;  // without comments, line ends and blanks
  std::string schema_;
  bool in_data_ = false;  // while scanning
  std::vector<Entry> entries_;
  std::shared_ptr<Containment> kept_;
  std::unordered_map<Id, std::size_t> index_;
  std::unordered_map<std::string_view, std::vector<Id>> by_type_;
  mutable std::map<std::string, std::unordered_map<Id, std::vector<Id>>, std::less<>> users_;
};

}  // namespace guldin::step
