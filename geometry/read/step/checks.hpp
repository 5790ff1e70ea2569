// Damage to the product structure of a STEP file. Much of that structure is found backwards, from a product to the
// entities that refer to it, so a damaged entity would simply be missed.
#pragma once

#include <set>

#include "geometry/read/step/file.hpp"

namespace guldin::step {

// Refuses a type whose name is one character away from one that carries bodies, placements or units.
void check_spelling(const File& file);

// The next three are for when the products have been read.

// Refuses a faulty entity of the product structure, and warns of any other.
void check_unused_entities(const File& file, Warnings& warnings);

// Refuses a placement that belongs to no occurrence. `occurrences` are those that were read.
void check_placements_used(const File& file, const std::set<Id>& occurrences, Warnings& warnings);

// Warns of a solid that is in no part, and refuses one that a representation has evidently lost.
void check_bodies_used(const File& file, const std::set<Id>& tessellations, Warnings& warnings);

// Refuses a link between products and shapes that leads to the wrong kind of entity. Sound files have odd links in
// their annotations, so this is only for finding the cause when a body or a placement is missed.
void check_links(const File& file);

}  // namespace guldin::step
