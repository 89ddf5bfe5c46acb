/* aboutEach and aboutEachPrefix: at a document's end, giving their statements to each member. */
#pragma once

#include "walk/matches.h"
#include "walk/walk.h"

Status distribute(const Walk *walk, Matches *matches);
