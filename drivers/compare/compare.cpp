#include "drivers/compare/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "core/text.hpp"
#include "drivers/compare/difference.hpp"
#include "drivers/compare/subjects.hpp"

namespace guldin {
namespace {

using enum Change::Status;
using SubjectsByPath = std::map<std::string_view, const Subject*>;

SubjectsByPath by_path(const std::vector<Subject>& subjects) {
  SubjectsByPath index;
  for (const Subject& subject : subjects) index[subject.path] = &subject;
  return index;
}

bool is_input(const Subject& subject) { return subject.kind == "parameters" || subject.kind == "material"; }

std::string contents(const std::vector<Subject>& subjects) {
  std::vector<std::string> paths;
  for (const Subject& subject : subjects) {
    if (subject.parent.empty() && !is_input(subject)) paths.push_back(subject.path);
  }
  return paths.empty() ? "no figures" : listed(paths, 4);
}

bool are_same(const Units& a, const Units& b) {
  return a.length.size == b.length.size && a.force.size == b.force.size && a.mass.size == b.mass.size;
}

const ComparedFigure* figure_named(const Subject& subject, std::string_view name) {
  const auto found = std::ranges::find(subject.figures, name, &ComparedFigure::name);
  return found == subject.figures.end() ? nullptr : &*found;
}

bool has_known(const Subject& subject, std::string_view name) {
  const ComparedFigure* figure = figure_named(subject, name);
  return figure != nullptr && figure->value.as<std::monostate>() == nullptr;
}

bool is_failed_check(const Subject& subject) {
  const ComparedFigure* figure = figure_named(subject, "passed");
  return figure != nullptr && figure->value.as<bool>() != nullptr && !*figure->value.as<bool>();
}

class ChangeList {
 public:
  ChangeList(const DifferenceOptions& options, CompareResult& result) : options_(options), result_(result) {}

  void add_pair(const Subject& before, const Subject& after) {
    for (const ComparedFigure& figure : after.figures)
      add_figure(before, after, figure_named(before, figure.name), &figure);
    for (const ComparedFigure& figure : before.figures) {
      if (figure_named(after, figure.name) == nullptr) add_figure(before, after, &figure, nullptr);
    }
  }

  // A subject that only one side has. Of a check or a part, the main figures say more than its name would.
  void add_lone(const Subject& subject, Change::Status status) {
    if (subject.kind != "check" && subject.kind != "part") {
      return add({.name = subject.path, .status = status, .subject = subject.path});
    }
    for (const ComparedFigure& figure : subject.figures) {
      if (figure.group == ChangeGroup::other || figure.name == "material") continue;
      if (figure.name == (has_known(subject, "mass") ? "volume" : "mass")) continue;
      add(change_of(subject, status == removed ? &figure : nullptr, status == added ? &figure : nullptr));
    }
  }

 private:
  [[nodiscard]] Change change_of(const Subject& subject, const ComparedFigure* before,
                                 const ComparedFigure* after) const {
    const ComparedFigure& either = after != nullptr ? *after : *before;
    Change change{fmt::format("{}.{}", subject.path, either.name), either.group};
    change.subject = subject.path;
    change.figure = either.name;
    set_difference(before, after, options_, change);
    return change;
  }

  void add_figure(const Subject& before, const Subject& after, const ComparedFigure* old_figure,
                  const ComparedFigure* new_figure) {
    Change change = change_of(after, old_figure, new_figure);
    // The centroid only stands in for a centre of mass.
    if (change.figure == "centroid" && has_known(before, "centre") && has_known(after, "centre")) return;
    if (is_failed_check(before) != is_failed_check(after)) change.group = ChangeGroup::outcome;
    // A result that one side lacks was not asked for there, or is of a later version. Nothing says that it changed.
    const bool lists_inputs = after.kind == "parameters" || after.kind == "combination";
    if ((change.status == added || change.status == removed) && !lists_inputs) {
      if ((new_figure != nullptr ? new_figure : old_figure)->value.as<std::monostate>() != nullptr) return;
      set_not_comparable(new_figure != nullptr ? "only the new results give it" : "only the old results give it",
                         change);
    }
    if (before.definition != after.definition && !change.unit && !std::isnan(change.change))
      set_not_comparable("its unit is not stated, and its expression changed", change);
    const bool still_fails = change.figure == "passed" && is_failed_check(after);
    const bool is_always_listed = change.group == ChangeGroup::size || still_fails;
    add(std::move(change), is_always_listed);
  }

  void add(Change change, bool is_always_listed = false) {
    if (change.status != not_comparable) ++result_.compared;
    if (change.status != not_comparable && change.status != same) ++result_.changed;
    if (change.status != same || is_always_listed) result_.figures.push_back(std::move(change));
  }

  const DifferenceOptions& options_;
  CompareResult& result_;
};

// A message has figures and names in it, so a warning is the same one by its words, else by the table that it starts
// with, and else by its code alone.
std::vector<WarningChange> warning_changes(std::vector<StatedWarning> before, std::vector<StatedWarning> after) {
  using Key = std::string (*)(const StatedWarning&);
  const Key by_words = [](const StatedWarning& one) { return one.code + " " + one.message; };
  const Key by_table = [](const StatedWarning& one) {
    return one.code + " " + one.message.substr(0, one.message.find(": "));
  };
  const Key by_code = [](const StatedWarning& one) { return one.code; };
  std::vector<WarningChange> staying;
  for (const Key key : {by_words, by_table, by_code}) {
    std::multiset<std::string> unmatched;
    std::multiset<std::string> matched;
    for (const StatedWarning& warning : before) unmatched.insert(key(warning));
    std::erase_if(after, [&](const StatedWarning& warning) {
      auto match = unmatched.extract(key(warning));
      if (match.empty()) return false;
      matched.insert(std::move(match));
      staying.push_back({warning.code, "stays", warning.message});
      return true;
    });
    std::erase_if(before, [&](const StatedWarning& warning) { return !matched.extract(key(warning)).empty(); });
  }
  std::vector<WarningChange> changes;
  changes.reserve(after.size() + before.size() + staying.size());
  for (const StatedWarning& warning : after) changes.push_back({warning.code, "came", warning.message});
  for (const StatedWarning& warning : before) changes.push_back({warning.code, "went", warning.message});
  changes.insert(changes.end(), staying.begin(), staying.end());
  return changes;
}

// Files of one name are told apart by their folders.
std::string title_of(const std::string& old_file, const std::string& new_file) {
  const std::string old_name = std::filesystem::path(old_file).filename().string();
  const std::string new_name = std::filesystem::path(new_file).filename().string();
  const bool differ = old_name != new_name;
  return valid_utf8(fmt::format("Changes from {} to {}", differ ? old_name : old_file, differ ? new_name : new_file));
}

}  // namespace

Results compare_revisions(const Revision& before, const Revision& after, const Units& units) {
  const std::vector<Subject> old_subjects = subjects_of(before, after);
  const std::vector<Subject> new_subjects = subjects_of(after, before);
  const SubjectsByPath olds = by_path(old_subjects);
  const SubjectsByPath news = by_path(new_subjects);
  if (std::ranges::none_of(new_subjects,
                           [&](const Subject& one) { return !is_input(one) && olds.contains(one.path); })) {
    throw Refusal("nothing-in-common",
                  fmt::format("there is nothing to compare: {} has {}, and {} has {}; tables are matched by their kind "
                              "and their name",
                              before.file, contents(old_subjects), after.file, contents(new_subjects)));
  }

  DifferenceOptions options{units, {}, are_same(before.units, units) && are_same(after.units, units)};
  for (const std::vector<Subject>* subjects : {&old_subjects, &new_subjects}) {
    for (const Subject& subject : *subjects) {
      for (const ComparedFigure& figure : subject.figures) options.round_off.take_in(figure.value);
    }
  }

  CompareResult result{before.file, after.file};
  ChangeList changes(options, result);
  // What came or went with its mass or its combination is not listed again.
  const auto is_lone = [](const Subject& subject, const SubjectsByPath& others) {
    return !others.contains(subject.path) && (subject.parent.empty() || others.contains(subject.parent));
  };
  for (const Subject& subject : new_subjects) {
    if (olds.contains(subject.path)) changes.add_pair(*olds.at(subject.path), subject);
    if (is_lone(subject, olds)) changes.add_lone(subject, added);
  }
  for (const Subject& subject : old_subjects) {
    if (is_lone(subject, news)) changes.add_lone(subject, removed);
  }
  result.warnings = warning_changes(before.warnings, after.warnings);

  Results results;
  results.units = units;
  results.title = title_of(before.file, after.file);
  const Value value = compare_fields()(result);
  results.add({"compare", "", ""}, value, std::move(result));
  return results;
}

}  // namespace guldin
