// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Heat_H
#define simoom_Heat_H

#include "FlowFields.H"

namespace Foam
{
namespace simoom
{

// Solves, with a the void fraction, Q a cell's heating and the turbulent Prandtl number Prt,
//
//   d(a T)/dt + div(a u T) = div(a (k/(rho cp) + nut/Prt) grad T) + Q/(rho cp V)
//
// Enthalpy counts from the run's fluid.temperature, so that what is left of the error in continuity hardly moves T.
class Heat
{
    const FlowFields& flow_;
    const scalar capacity_;
    const scalar reference_;
    const scalar turbulentPrandtl_;
    autoPtr<volScalarField> T_;
    tokenList convectionScheme_;
    dictionary solver_;
    bool warned_ = false;

    void startUniform(const IOobject& io);

public:
    explicit Heat(const FlowFields& flow);

    const volScalarField& temperature() const
    {
        return T_();
    }

    // The acceleration by thermal expansion.
    tmp<vectorField> buoyancy() const;

    // Of this rank (J).
    scalar enthalpy() const;

    // Follows the flow's step. Takes each cell's heating (W), and returns this rank's heat from all else (J).
    scalar advance(const scalarField& heating, const scalarField& oldVoidFraction);
};

}
}
#endif
