// Canonical forms by trying every transformation. It shares no code with the library.
#pragma once

#include "oracle.hpp"

namespace oracle {

struct Forms {
    Cells grid;
    Cells puzzle;
    unsigned automorphisms = 0;
};

Forms least_images(sudokugen::Shape shape, const Cells& grid, const Cells& puzzle);

}  // namespace oracle
