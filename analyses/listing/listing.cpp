#include "analyses/listing/listing.hpp"

#include "catalogue/materials.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "properties/area_moments.hpp"
#include "study/analysis.hpp"

namespace guldin {

Results list_profiles(std::string_view pattern, const Units& units) {
  const double steel = material_named("steel").density.value_or(0);
  Value::List list;
  for (const Profile& profile : profiles_matching(pattern)) {
    const AreaMoments moments = integrate_area(profile.region, 0).moments;
    Value& value = list.emplace_back();
    value["name"] = profile.name;
    for (const Profile::Length& length : profile.dimensions) {
      value["dimensions"][length.name] = Quantity{length.value, kLength};
    }
    value["area"] = Quantity{moments.area, kArea};
    value["mass_per_length"] = Quantity{steel * moments.area, kMass / kLength};
    value["ixx"] = Quantity{moments.yy, kAreaMoment};
    value["iyy"] = Quantity{moments.xx, kAreaMoment};
  }
  Results results;
  results.units = units;
  results.add({"profiles", "", ""}, std::move(list));
  return results;
}

// `guldin profiles` needs no study, and calls list_profiles().
Analysis listing_analysis() { return {}; }

}  // namespace guldin
