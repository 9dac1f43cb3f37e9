//! Driver for SBN6400G, KS0108 and NT7108 graphic LCD controllers.
#![no_std]
