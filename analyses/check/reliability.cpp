#include "analyses/check/reliability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "core/text.hpp"
#include "study/inputs/inputs.hpp"
#include "study/warning_codes.hpp"

namespace guldin {
namespace {

using Keys = std::vector<std::string_view>;

// A result's path, with the combination that it belongs to taken off its front.
struct ResultPath {
  explicit ResultPath(std::string_view path) : keys(path.empty() ? Keys() : split(path, '.')) {
    if (keys.size() < 2 || keys[0] != "combination") return;
    combination = keys[1];
    keys.erase(keys.begin(), keys.begin() + 2);
  }

  [[nodiscard]] std::string_view key(std::size_t index) const { return index < keys.size() ? keys[index] : ""; }

  [[nodiscard]] bool is_of_statics() const {
    constexpr std::array kOthers{"section", "stress", "scan",     "curve", "revolve", "mass",
                                 "surface", "check",  "material", "model", "find",    "parameters"};
    return std::ranges::find(kOthers, key(0)) == kOthers.end();
  }

  Keys keys;
  std::string_view combination;
};

bool is_about(const Warning& warning, const ResultPath& result) {
  if (warning.path == "statics") return result.is_of_statics() && result.combination.empty();
  const ResultPath subject(warning.path);
  if (!subject.combination.empty() && subject.combination != result.combination) return false;
  const auto [in_subject, in_result] = std::ranges::mismatch(subject.keys, result.keys);
  // The figures under "statics" are the least of all members.
  const bool is_summary = result.key(0) == "statics" && subject.key(0) == "member";
  return in_subject == subject.keys.end() || is_summary;
}

bool names(const WarningCode& code, const ResultPath& result) {
  return code.results.empty() || std::ranges::find_first_of(result.keys, code.results) != result.keys.end();
}

// The tables and the files from which a result was computed.
class Origins {
 public:
  Origins(const ResultPath& result, const Study& study) : study_(study) {
    const std::string_view kind = result.key(0);
    const std::string_view name = result.key(1);
    if (kind == "section") add_files_of_section(name);
    if (kind == "curve") add_files_of_curve(name);
    if (kind == "scan" || kind == "surface") add(study.model);
    if (const auto* stress = kind == "stress" ? named(study.stresses, name) : nullptr) add_section(stress->section);
    if (const auto* revolve = kind == "revolve" ? named(study.revolves, name) : nullptr) {
      add_section(revolve->of);
      add_files_of_curve(revolve->of);
      tables.push_back("curve." + revolve->of);
    }
    if (const auto* mass = kind == "mass" ? named(study.masses, name) : nullptr) {
      const auto is_modelled = [](const MassPart& part) { return !part.primitive; };
      if (mass->composite.empty() || std::ranges::any_of(mass->composite, is_modelled)) add(study.model);
    }
    if (result.is_of_statics() && study.statics) {
      for (const Make& make : study.statics->makes) add_section(make.section);
      for (const BodyRequest& body : study.statics->bodies) {
        if (body.parts) add(study.model);
      }
    }
  }

  std::vector<std::string> tables;  // their paths
  std::vector<const Source*> files;

 private:
  template <class Kind>
  static const Kind* named(const std::vector<Kind>& requests, std::string_view name) {
    const auto found = std::ranges::find(requests, name, &Kind::name);
    return found != requests.end() ? &*found : nullptr;
  }

  void add(const Source& source) {
    const Source& file = source.empty() ? study_.model : source;
    if (!file.empty() && std::ranges::find(files, &file) == files.end()) files.push_back(&file);
  }

  void add_section(const std::string& name) {
    if (named(study_.sections, name) == nullptr || std::ranges::count(tables, "section." + name) > 0) return;
    tables.push_back("section." + name);
    add_files_of_section(name);
  }

  void add_files_of_section(std::string_view name) {
    const SectionRequest* section = named(study_.sections, name);
    if (section == nullptr) return;
    if (section->pieces.empty()) add(section->source);
    for (const SectionPart& piece : section->pieces) {
      if (!piece.source.empty()) add(piece.source);
    }
  }

  void add_files_of_curve(std::string_view name) {
    const CurveRequest* curve = named(study_.curves, name);
    if (curve != nullptr && !curve->parts) add(curve->source);
  }

  const Study& study_;
};

bool voids_all(const Warning& warning) {
  const WarningCode& code = warning_code(warning.code);
  return code.effect == WarningEffect::voids && code.results.empty();
}

const Warning* find_warning(const Warnings& warnings, const std::function<bool(const Warning&)>& is_wanted) {
  const auto found = std::ranges::find_if(warnings.list(), is_wanted);
  return found != warnings.list().end() ? &*found : nullptr;
}

const Warning* warning_with(WarningEffect effect, const ResultPath& result, const Warnings& warnings) {
  return find_warning(warnings, [&](const Warning& warning) {
    const WarningCode& code = warning_code(warning.code);
    return code.effect == effect && is_about(warning, result) && names(code, result);
  });
}

const Warning* voiding_warning(const ResultPath& result, const Study& study, Inputs& inputs, const Warnings& warnings) {
  if (const Warning* own = warning_with(WarningEffect::voids, result, warnings)) return own;
  const Origins origins(result, study);
  const Warning* inherited = find_warning(warnings, [&](const Warning& warning) {
    const auto is_about_table = [&](const std::string& table) {
      return warning.path == table || (result.is_of_statics() && warning.path == table + ".j");
    };
    return std::ranges::any_of(origins.tables, is_about_table) && voids_all(warning);
  });
  if (inherited != nullptr) return inherited;
  for (const Source* file : origins.files) {
    const SourceKind kind = kind_of(*file);
    if (kind == SourceKind::profile) continue;
    const Warnings& of_file = kind == SourceKind::model ? inputs.model(*file).warnings : inputs.drawing(*file).warnings;
    if (const Warning* warning = warning_with(WarningEffect::voids, result, of_file)) return warning;
  }
  return nullptr;
}

std::string why_unknown(const std::string& path, const Results& results) {
  const ResultPath result(path);
  const std::string solved = result.combination.empty() ? "" : fmt::format("combination.{}.", result.combination);
  if (result.is_of_statics() && results.values.text(solved + "statics.status") == "no-equilibrium") {
    return ": there is no equilibrium";
  }
  for (const WarningEffect effect : {WarningEffect::makes_null, WarningEffect::voids}) {
    if (const Warning* warning = warning_with(effect, result, results.warnings)) return ": " + warning->message;
  }
  return "";
}

}  // namespace

const Warning* warning_failing_all_checks(const Results& results) {
  // Where there are combinations, the plain sum of all loads is no state that the structure must stand.
  const bool has_combinations = results.values.find("combination") != nullptr;
  return find_warning(results.warnings, [&](const Warning& warning) {
    return warning_code(warning.code).effect == WarningEffect::fails_all_checks &&
           !(has_combinations && warning.path == "statics");
  });
}

std::string doubt_about(const Comparison& comparison, const Study& study, Inputs& inputs, const Results& results) {
  if (!comparison.unknown.empty()) {
    return comparison.unknown + " cannot be known" + why_unknown(comparison.unknown, results);
  }
  if (const Warning* fatal = warning_failing_all_checks(results)) return fatal->message;
  for (const std::string& path : comparison.reads) {
    if (const Warning* warning = voiding_warning(ResultPath(path), study, inputs, results.warnings)) {
      return fmt::format("{} cannot be relied on: {}", path, warning->message);
    }
  }
  return "";
}

}  // namespace guldin
