#!/bin/sh
# Converts shop.rdf, which is ill-formed in three places. Two have one plain meaning and are mended.
# The third costs its record, so the exit status is 1.
exec rdfxml2nt --recover "$(dirname "$0")/shop.rdf"
