// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Coupling_H
#define simoom_Coupling_H

#include "FlowFields.H"
#include "Heat.H"

#include "argList.H"

#include <stdexcept>

namespace Foam
{
namespace simoom
{

// The client library has failed, and the coupler knows or is gone.
struct CouplingError : std::runtime_error
{
    using std::runtime_error::runtime_error;
};

// This rank's connection to the run. It converts between OpenFOAM's fields and the arrays of the C client.
class Coupling
{
    simoom_participant* const participant_;
    bool hasFaces_ = false;

    template<class Type>
    void write(simoom_field field, const Field<Type>& values);

    template<class Type, class PatchValues>
    void writeBoundary(simoom_field field, const fvMesh& mesh, const Field<Type>& cells, PatchValues onPatch);

    void writeWhole(simoom_field field, const volScalarField& values);

public:
    static void addOptions();

    Coupling();
    Coupling(const Coupling&) = delete;
    ~Coupling();

    operator simoom_participant*() const
    {
        return participant_;
    }

    // Throws the client's first error, if it has had one.
    void check() const;

    const simoom_setup& connect(const argList& args);
    void sendMesh(const FlowFields& flow);

    // The heat is null if the run exchanges none.
    void sendState(const FlowFields& flow, const Heat* heat);

    template<class Type>
    Field<Type> read(simoom_source source, label cells)
    {
        Field<Type> values(cells, Zero);
        simoom_read(participant_, source, reinterpret_cast<double*>(values.data()), pTraits<Type>::nComponents*cells);
        check();
        return values;
    }
};

}
}
#endif
