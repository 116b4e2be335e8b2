//! Chromatic complexes and their subdivisions.
