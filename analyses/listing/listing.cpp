#include "analyses/listing/listing.hpp"

#include "analyses/section/area_fields.hpp"
#include "catalogue/materials.hpp"
#include "properties/area_moments.hpp"
#include "study/analysis.hpp"

namespace guldin {

const ResultFields<ListedProfile>& profile_fields() {
  using P = ListedProfile;
  static const auto fields =
      ResultFields<P>()
          .add(described("name", "the profile's name"), &P::name)
          .add_named({"dimensions", "", kLength, "each dimension, under the key that a part of that shape has for it"},
                     &P::dimensions)
          .add(centroidal_fields()["area"], &P::area)
          .add({"mass_per_length", "", kMass / kLength, "its mass per length, in steel of 7850 kg/m³"},
               &P::mass_per_length)
          .add(centroidal_fields()["ixx"], &P::ixx)
          .add(centroidal_fields()["iyy"], &P::iyy);
  return fields;
}

Results list_profiles(std::string_view pattern, const Units& units) {
  const double steel = material_named("steel").density.value_or(0);
  std::vector<ListedProfile> profiles;
  for (const Profile& profile : profiles_matching(pattern)) {
    const AreaMoments moments = integrate_area(profile.region, 0).moments;
    profiles.push_back({profile.name, profile.dimensions, moments.area, steel * moments.area, moments.yy, moments.xx});
  }
  Results results;
  results.units = units;
  results.add({"profiles", "", ""}, profile_fields()(profiles), profiles);
  return results;
}

// It reads no table and no options, since `guldin profiles` needs no study and calls list_profiles().
Analysis listing_analysis() {
  return {.results = {described("profiles", "A list of catalogue profiles.", profile_fields().specs())}};
}

}  // namespace guldin
