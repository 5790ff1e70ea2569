// The catalogue's profiles as results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalogue/profiles/catalogue.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct ListedProfile {
  std::string name;
  std::vector<Profile::Length> dimensions;
  double area = 0;
  double mass_per_length = 0;  // in steel
  double ixx = 0;
  double iyy = 0;
};

const ResultFields<ListedProfile>& profile_fields();

// Those that match the pattern, under `profiles`. Their struct is a std::vector<ListedProfile>.
Results list_profiles(std::string_view pattern, const Units& units);

}  // namespace guldin
