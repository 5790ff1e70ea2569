#include "study/measure.hpp"
