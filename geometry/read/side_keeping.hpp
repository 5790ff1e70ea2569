// On a closed surface, such as a sphere or a torus, an outline bounds two faces, and only its direction says which is
// meant. The kernel's mending often takes the other, and then turns it so that the solid still seems sound.
#pragma once

#include <XSAlgo_AlgoContainer.hxx>

namespace guldin {

// While one lives, each face that the STEP and IGES readers mend stays on the side that the file states, or is
// refused. It alters a global of the kernel's, so only with_kernel() makes one.
class SideKeeping {
 public:
  SideKeeping();
  SideKeeping(const SideKeeping&) = delete;
  SideKeeping& operator=(const SideKeeping&) = delete;
  ~SideKeeping();

 private:
  Handle(XSAlgo_AlgoContainer) former_;
};

}  // namespace guldin
