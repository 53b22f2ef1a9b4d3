//! A machine as a `Figure`: places, curves and label boxes, in no particular format.
