// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Checkpoint_H
#define simoom_Checkpoint_H

#include "Clock.H"
#include "fvMesh.H"

namespace Foam
{
namespace simoom
{

// Saves and restores this rank's time, its fields with their boundary conditions, and the state of its fvOptions.
class Checkpoint
{
    Clock& clock_;
    fvMesh& mesh_;
    const std::string fingerprint_;
    wordList names_;

    void transfer(Archive& archive);

public:
    // Covers the fields that exist now. The fingerprint stands for the case's files.
    Checkpoint(Clock& clock, fvMesh& mesh, const std::string& fingerprint);

    std::string save();

    void restore(const char* bytes, size_t size);

    // Call at the start of each time step. OpenFOAM would otherwise take a field's old value at its first use, which
    // comes at another moment in a solver that has just started.
    void storeOldTimes();
};

}
}
#endif
