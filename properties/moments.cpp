#include "properties/moments.hpp"
