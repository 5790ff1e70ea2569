// All that a contact can exert: sums of forces at its corners, each within the round cone of friction.
#pragma once

#include "statics/elimination.hpp"
#include "statics/span.hpp"

namespace guldin {

class ContactCone {
 public:
  ContactCone(const Contact& contact, bool plane);

  // Independent wrenches about `centre()` that span it, the first being the normal force. They are its unknowns.
  [[nodiscard]] const std::vector<Wrench>& basis() const { return basis_; }
  [[nodiscard]] const Vec3& centre() const { return centre_; }

  // Of the forces of unit normal component on the cone's surface, the one whose unknowns have the greatest sum under
  // these weights; as values of the unknowns.
  [[nodiscard]] Vector best_edge(const Vector& weights) const;

 private:
  // The product under which the basis is orthonormal.
  [[nodiscard]] double product(const Wrench& a, const Wrench& b) const;
  void extend(const Wrench& wrench);

  const Contact* contact_;
  Vec3 tangent_;
  Vec3 centre_;
  double radius_ = 0;
  std::vector<Wrench> basis_;
};

}  // namespace guldin
