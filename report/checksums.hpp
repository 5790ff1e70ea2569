// The SHA-256 of each input, taken from the bytes as they are read: a file may change before its report is written.
#pragma once

#include "study/results/results.hpp"

namespace guldin {

// From now on this process takes the checksum of each file that it reads.
void start_taking_checksums();

// Sets `checksums` for the files of the results, each as it was last read. To be called before more files are read.
void add_checksums(Results& results);

}  // namespace guldin
