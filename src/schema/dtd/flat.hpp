#pragma once

#include "schema/dtd/convert.hpp"
#include "schema/dtd/print.hpp"
