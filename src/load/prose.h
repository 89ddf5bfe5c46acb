/* Keeping long texts that are not all ASCII on the fast path of libxml2's parser. */
#pragma once

#include "load/builder.h"

/* Feeds some or all of `block`, which is the text from where the parser stands. */
void feed_prose(Builder *builder, Str block);
