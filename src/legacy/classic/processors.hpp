#pragma once

#include "legacy/classic/p2x.hpp"
#include "legacy/classic/ref.hpp"
