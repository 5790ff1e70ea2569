// Four doubles that are worked on at once.
#pragma once

// Compiles a function, with all that it calls, also for processors that fuse multiply-adds; the loader picks one.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define GULDIN_FUSED __attribute__((target_clones("fma", "default"), flatten))
#else
#define GULDIN_FUSED
#endif

namespace guldin::elasticity {

// Its alignment is that of a double, so any array of doubles can be read as these.
using FourDoubles = double __attribute__((vector_size(32), aligned(8), may_alias));

}  // namespace guldin::elasticity
