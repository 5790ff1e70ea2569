// The stated limits of input, each well above real use. docs/reference/limits.md lists them.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace guldin {

struct StatedLimit {
  std::size_t most;  // the largest count that is allowed
  std::string_view counted;
  std::string_view advice;

  // "the list exceeds the limit of 32 levels of brackets; export it again"
  [[nodiscard]] std::string cause(std::string_view subject) const;
  // That cause, with the code "over-limit".
  [[nodiscard]] Refusal refusal(std::string_view subject, const Place& place = {}) const;

  void check(std::size_t count, std::string_view subject, const Place& place = {}) const {
    if (count > most) throw refusal(subject, place);
  }
};

// "A → B → A" for the members A and B, each of which needs the next.
std::string cycle_text(std::span<const std::string> members);

namespace limits {

// Sizes
inline constexpr StatedLimit kModelBytes{2'000'000'000, "bytes for a model", "export a part of it"};
inline constexpr StatedLimit kMeshBytes{4'000'000'000, "bytes for a mesh", "export it coarser, or as binary STL"};
inline constexpr StatedLimit kDrawingBytes{500'000'000, "bytes for a drawing", "export the profile alone"};
inline constexpr StatedLimit kTextBytes{64'000'000, "bytes for a study or a table", "check that it is the right file"};
inline constexpr StatedLimit kStreamBytes{256'000'000, "bytes from a pipe or a device", "save it as a file"};

// Messages to `serve`
inline constexpr StatedLimit kMessageBytes{256'000'000, "bytes for a message", "name a file in place of its content"};
inline constexpr StatedLimit kMessageNesting{32, "levels of brackets", "send params as the method takes them"};
inline constexpr StatedLimit kBatchRequests{100'000, "requests", "send several batches"};
// For the methods that the supervising process handles itself, since it must not run out of memory.
inline constexpr StatedLimit kOwnRequestBytes{65'536, "bytes for this method", "send params as the method takes them"};

// Models
inline constexpr StatedLimit kModelEntities{20'000'000, "entities", "export a part of it"};
inline constexpr StatedLimit kTriangles{50'000'000, "triangles", "export it coarser"};
inline constexpr StatedLimit kInstances{1'000'000, "instances of parts and assemblies", "export a part of it"};
inline constexpr StatedLimit kPlacedShapes{200'000'000, "uses of faces, edges and vertices", "export a part of it"};
inline constexpr StatedLimit kModelNesting{200, "levels of nesting", "export it with a flatter structure"};
inline constexpr StatedLimit kFileNesting{32, "levels of files that refer to files", "export it as one file"};
inline constexpr StatedLimit kStepListNesting{32, "levels of brackets", "export it again"};

// Drawings and tables
inline constexpr StatedLimit kDrawingEntities{2'000'000, "entities, curves or points", "export the profile alone"};
inline constexpr StatedLimit kDrawingGroups{50'000'000, "group codes", "export the profile alone"};
inline constexpr StatedLimit kTableCells{10'000'000, "cells", "leave out the rows and columns that are not needed"};
inline constexpr StatedLimit kBlockNesting{200, "levels of blocks in blocks", "EXPLODE the outer ones"};

// Studies
inline constexpr StatedLimit kStudyValues{10'000'000, "keys and values", "divide the study"};
inline constexpr StatedLimit kStudyNesting{32, "levels of tables and lists", "look for brackets that are left open"};
inline constexpr StatedLimit kExpressionBytes{10'000, "bytes", "give its parts names as parameters"};
inline constexpr StatedLimit kExpressionNesting{100, "levels of brackets and powers", "give its parts names"};
inline constexpr StatedLimit kParameterChain{200, "parameters that each wait for the next",
                                             "define each above those that use it"};
inline constexpr StatedLimit kHelixTurns{100'000, "turns", "measure a shorter piece"};
inline constexpr StatedLimit kResultChain{200, "tables that each wait for the results of the next",
                                          "define each below those that it reads"};
// Each search is solved at every trial of the one around it, so the work grows as a power of their number.
inline constexpr StatedLimit kFinds{2, "parameters to find at once", "give the others values"};
inline constexpr StatedLimit kScanStations{1'000, "stations", "the weakest is found between them too"};
inline constexpr StatedLimit kCutStations{2'000, "stations", "the worst is found between them too"};
inline constexpr StatedLimit kStudyStations{1'000'000, "stations over all cuts, scans, combinations and searches",
                                            "lower 'count', or divide the study"};

// Solvers
inline constexpr StatedLimit kStaticsUnknowns{1'000'000, "unknown forces", "solve a part of the structure"};
inline constexpr StatedLimit kStaticsResults{5'000'000, "members, supports, joints and loads over all combinations",
                                             "divide the combinations among several studies"};
// Elements times their modes, which bounds the memory of one solution.
inline constexpr StatedLimit kTorsionUnknowns{900'000, "unknowns in torsion", "leave out its finest details"};
inline constexpr StatedLimit kElasticTriangles{200'000, "triangles for a first mesh",
                                               "leave out small holes and fillets far from the load"};
// Of the highest order. Past this the mesh is refined no further, and the answer so far is given.
inline constexpr StatedLimit kElasticUnknowns{4'000'000, "unknowns in elastic bodies",
                                              "leave out small holes and fillets far from the load"};
inline constexpr StatedLimit kElasticFactor{400'000'000, "numbers in the factor of a stiffness matrix",
                                            "leave out small holes and fillets far from the load"};
inline constexpr StatedLimit kElasticForces{1'500, "unknown forces beside elastic bodies",
                                            "solve the modelled bodies in a study of their own"};

}  // namespace limits
}  // namespace guldin
