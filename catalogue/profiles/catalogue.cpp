#include "catalogue/profiles/catalogue.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>

#include "catalogue/profiles/designation.hpp"
#include "catalogue/profiles/shapes.hpp"
#include "catalogue/profiles/sizes.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

constexpr double kInch = 25.4;
// A wall of 5/16 inch is also written .312 and .313.
constexpr double kSameNumber = 5.1e-4;
constexpr std::size_t kMostSuggestions = 4;

// A size that the catalogue holds. Its name and its shape are made only when asked for.
struct CatalogueSize {
  std::vector<double> size;  // the numbers in its name
  std::function<Profile()> make;
};

using CatalogueSizes = std::vector<CatalogueSize>;

Profile beam(std::string name, const Flanged& size) {
  return {std::move(name),
          i_shape(size),
          {{"height", size.height},
           {"width", size.width},
           {"web", size.web},
           {"flange", size.flange},
           {"root_radius", size.root_radius}}};
}

// The inner corners have the radius t.
Profile box(std::string name, double height, double width, double t, double outer_radius) {
  return {
      std::move(name),
      box_shape({height, width, t, outer_radius, t}),
      {{"height", height}, {"width", width}, {"thickness", t}, {"outer_radius", outer_radius}, {"inner_radius", t}}};
}

CatalogueSizes european(std::string_view family, std::span<const EuropeanBeam> sizes) {
  CatalogueSizes entries;
  for (const EuropeanBeam& s : sizes) {
    const auto make = [family, s] {
      return beam(fmt::format("{}{}", family, s.size), {s.height, s.width, s.web, s.flange, s.root_radius});
    };
    entries.push_back({{s.size}, make});
  }
  return entries;
}

CatalogueSizes wide_flanges() {
  CatalogueSizes entries;
  for (const WideFlange& s : w_sizes()) {
    const auto make = [&s] {
      return beam(fmt::format("W{}X{}", s.size, s.weight),
                  {kInch * s.height, kInch * s.width, kInch * s.web, kInch * s.flange, kInch * (s.k - s.flange)});
    };
    entries.push_back({{s.size, s.weight}, make});
  }
  return entries;
}

Profile hss(const std::vector<double>& s) {
  // AISC 360 B4.2: the design wall is 0.93 of the nominal one, which the tables round to a thousandth of an inch.
  const double t = kInch * std::round(930 * s[2]) / 1000;
  return box(fmt::format("HSS{}X{}X{}", fraction_text(s[0]), fraction_text(s[1]), fraction_text(s[2])), kInch * s[0],
             kInch * s[1], t, 2 * t);
}

Profile hot_finished_box(const std::vector<double>& s) {
  return box(fmt::format("{}{}x{}x{}", s[0] == s[1] ? "SHS" : "RHS", s[0], s[1], s[2]), s[0], s[1], s[2], 1.5 * s[2]);
}

Profile chs(const std::vector<double>& s) {
  return {fmt::format("CHS{}x{}", s[0], s[1]), tube_shape(s[0], s[1]), {{"diameter", s[0]}, {"thickness", s[1]}}};
}

CatalogueSizes hollow(const std::vector<HollowSizes>& sizes, Profile (*make)(const std::vector<double>&),
                      double unit = 1) {
  CatalogueSizes entries;
  for (const HollowSizes& series : sizes) {
    for (const double wall : series.walls) {
      std::vector<double> size = series.outside;
      size.push_back(unit * wall);
      entries.push_back({size, [make, size] { return make(size); }});
    }
  }
  return entries;
}

struct Family {
  std::string_view name;
  CatalogueSizes (*entries)();
};

constexpr auto kFamilies = std::to_array<Family>({
    {"IPE", [] { return european("IPE", ipe_sizes()); }},
    {"HEA", [] { return european("HEA", hea_sizes()); }},
    {"HEB", [] { return european("HEB", heb_sizes()); }},
    {"HEM", [] { return european("HEM", hem_sizes()); }},
    {"W", wide_flanges},
    {"HSS", [] { return hollow(hss_sizes(), hss, 1.0 / 16); }},
    {"RHS", [] { return hollow(rhs_sizes(), hot_finished_box); }},
    {"SHS", [] { return hollow(shs_sizes(), hot_finished_box); }},
    {"CHS", [] { return hollow(chs_sizes(), chs); }},
});

// Well-known families that the catalogue lacks. They are refused as such, and not as a missing file.
constexpr auto kOtherFamilies = std::to_array<std::string_view>(
    {"he", "heaa", "hec", "hd", "hp", "ipea", "ipn", "inp", "upe", "upn", "unp", "ub", "uc", "pfc", "wt", "mc"});

const Family* family_of(const Designation& designation) {
  const auto* const found = std::find_if(kFamilies.begin(), kFamilies.end(), [&](const Family& family) {
    return folded(family.name) == designation.family;
  });
  return found == kFamilies.end() ? nullptr : found;
}

std::optional<Profile> find_profile(const Designation& designation) {
  const Family* family = family_of(designation);
  if (family == nullptr) return {};
  const std::vector<double>& size = designation.size;
  for (const CatalogueSize& entry : family->entries()) {
    const auto same = [](double a, double b) { return std::abs(a - b) < kSameNumber; };
    if (std::equal(size.begin(), size.end(), entry.size.begin(), entry.size.end(), same)) return entry.make();
  }
  return {};
}

// The last of several numbers, a wall or a weight, counts less than the outer size.
double distance(const std::vector<double>& wanted, const std::vector<double>& size) {
  double sum = 0;
  for (std::size_t i = 0; i < std::min(wanted.size(), size.size()); ++i) {
    const double weight = i > 0 && i + 1 == size.size() ? 0.25 : 1;
    sum += weight * std::abs(wanted[i] - size[i]) / (wanted[i] + size[i]);
  }
  return sum;
}

std::vector<std::string> nearest_names(const Family& family, std::vector<double> wanted) {
  if (wanted.size() == 3 && wanted[0] < wanted[1]) std::swap(wanted[0], wanted[1]);
  const CatalogueSizes entries = family.entries();
  std::vector<std::pair<double, std::size_t>> ranks;
  ranks.reserve(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) ranks.emplace_back(distance(wanted, entries[i].size), i);
  std::sort(ranks.begin(), ranks.end());
  ranks.resize(entries.front().size.size() == 1 ? 2 : kMostSuggestions);
  std::vector<std::string> names;
  names.reserve(ranks.size());
  for (const auto& rank : ranks) names.push_back(entries[rank.second].make().name);
  return names;
}

Refusal unknown(std::string_view name) {
  const std::optional<Designation> designation = read_designation(name);
  const std::string lack = fmt::format("the catalogue has no '{}'", trimmed(name));
  if (const Family* family = designation ? family_of(*designation) : nullptr) {
    return {"unknown-profile", lack + "; the nearest are " + listed(nearest_names(*family, designation->size))};
  }
  std::vector<std::string> families;
  families.reserve(kFamilies.size());
  for (const Family& family : kFamilies) families.emplace_back(family.name);
  return {"unknown-profile", fmt::format("{}; it holds {}, as in IPE300. A study builds others from their dimensions",
                                         lack, listed(families, families.size()))};
}

// Whether the name holds the pieces in order, the first at its start.
bool holds(std::string_view name, const std::vector<std::string>& pieces) {
  if (!name.starts_with(pieces.front())) return false;
  for (const std::string& piece : pieces) {
    const std::size_t at = name.find(piece);
    if (at == std::string_view::npos) return false;
    name.remove_prefix(at + piece.size());
  }
  return true;
}

}  // namespace

bool is_plate_thickness(std::string_view dimension) {
  return dimension == "web" || dimension == "flange" || dimension == "bottom_flange" || dimension == "thickness";
}

double Profile::thickest_plate() const {
  double thickest = 0;
  for (const Length& dimension : dimensions) {
    if (is_plate_thickness(dimension.name)) thickest = std::max(thickest, dimension.value);
  }
  return thickest;
}

bool looks_like_profile(std::string_view name) {
  const std::optional<Designation> designation = read_designation(name);
  return designation && (family_of(*designation) != nullptr || std::find(kOtherFamilies.begin(), kOtherFamilies.end(),
                                                                         designation->family) != kOtherFamilies.end());
}

Profile profile_named(std::string_view name) {
  const std::optional<Designation> designation = read_designation(name);
  std::optional<Profile> profile = designation ? find_profile(*designation) : std::nullopt;
  if (!profile) throw unknown(name);
  return *std::move(profile);
}

std::vector<Profile> profiles_matching(std::string_view pattern) {
  const std::optional<Designation> designation = read_designation(pattern);
  if (std::optional<Profile> profile = designation ? find_profile(*designation) : std::nullopt) {
    return {*std::move(profile)};
  }
  std::vector<std::string> pieces;
  for (const std::string_view piece : split(pattern, '*')) pieces.push_back(compact_name(piece));
  if (pieces.empty()) pieces.emplace_back();
  std::vector<Profile> profiles;
  for (const Family& family : kFamilies) {
    for (const CatalogueSize& entry : family.entries()) {
      Profile profile = entry.make();
      if (holds(compact_name(profile.name), pieces)) profiles.push_back(std::move(profile));
    }
  }
  if (profiles.empty()) throw unknown(pattern);
  return profiles;
}

}  // namespace guldin
