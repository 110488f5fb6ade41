// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_BodyForce_H
#define simoom_BodyForce_H

#include "FlowFields.H"

#include "fixedFluxPressureFvPatchScalarField.H"

namespace Foam
{
namespace simoom
{

// The acceleration g of the fluid by the particles and by gravity, and the pressure gradient that goes with it.
//
// At the edge of a bed, g jumps and the pressure has a kink. A pressure that is interpolated linearly across the kink
// makes the velocity oscillate from cell to cell. So each cell's pressure is first carried to the face along its own g.
// A pressure that balances g on the faces then balances it in the cells too. Each face still has one pressure, so
// momentum is conserved.
class BodyForce
{
    const fvMesh& mesh_;
    const volScalarField& p_;
    volVectorField g_;

    // What carrying the pressure along g adds to each face's value.
    surfaceScalarField rise_;

    // g . S on each face, weighted by how far each cell's g acts.
    surfaceScalarField flux_;

    static scalar rise(scalar w, const vector& gP, const vector& toFace, const vector& gN, const vector& fromPtoN)
    {
        return w*(gP & toFace) + (1 - w)*(gN & (toFace - fromPtoN));
    }

    void setPatch(label i)
    {
        const fvPatch& patch = mesh_.boundary()[i];
        const vectorField own(patch.patchInternalField(g_.primitiveField()));
        const vectorField toFace(patch.Cf() - patch.Cn());
        scalarField& rises = rise_.boundaryFieldRef()[i];
        scalarField& fluxes = flux_.boundaryFieldRef()[i];
        if (patch.coupled())
        {
            const vectorField other(g_.boundaryField()[i].patchNeighbourField());
            const vectorField across(patch.delta());
            const scalarField& w = patch.weights();
            forAll(patch, f)
            {
                rises[f] = rise(w[f], own[f], toFace[f], other[f], across[f]);
            }
            fluxes = ((1 - w)*own + w*other) & patch.Sf();
            return;
        }
        if (!p_.boundaryField()[i].fixesValue())
        {
            rises = own & toFace;
        }
        // Where the pressure's condition cannot answer the force, the force must not drive a flow.
        if (p_.boundaryField()[i].fixesValue() || followsFlux(i))
        {
            fluxes = own & patch.Sf();
        }
    }

    bool followsFlux(label patch) const
    {
        return isA<fixedFluxPressureFvPatchScalarField>(p_.boundaryField()[patch]);
    }

public:
    BodyForce(const FlowFields& flow, const vectorField& acceleration)
    :
        mesh_(flow.mesh),
        p_(flow.p),
        g_(flow.internal("bodyForce"), mesh_, dimensionedVector(dimAcceleration, Zero)),
        rise_(flow.internal("pressureRise"), mesh_, dimensionedScalar(p_.dimensions(), Zero)),
        flux_(flow.internal("bodyForceFlux"), mesh_, dimensionedScalar(dimAcceleration*dimArea, Zero))
    {
        g_.primitiveFieldRef() = acceleration;
        g_.correctBoundaryConditions();
        flux_.setOriented();

        const labelUList& owner = mesh_.owner();
        const labelUList& neighbour = mesh_.neighbour();
        const scalarField& w = mesh_.weights();
        const vectorField& centres = mesh_.C();
        const vectorField& faceCentres = mesh_.Cf();
        const vectorField& areas = mesh_.Sf();
        scalarField& rises = rise_.primitiveFieldRef();
        scalarField& fluxes = flux_.primitiveFieldRef();
        forAll(neighbour, f)
        {
            const label P = owner[f], N = neighbour[f];
            rises[f] = rise(w[f], g_[P], faceCentres[f] - centres[P], g_[N], centres[N] - centres[P]);
            fluxes[f] = ((1 - w[f])*g_[P] + w[f]*g_[N]) & areas[f];
        }
        forAll(mesh_.boundary(), i)
        {
            setPatch(i);
        }
    }

    const vectorField& acceleration() const
    {
        return g_;
    }

    const surfaceScalarField& flux() const
    {
        return flux_;
    }

    tmp<scalarField> facePressure(label patch) const
    {
        const fvPatchScalarField& p = p_.boundaryField()[patch];
        const scalarField& rises = rise_.boundaryField()[patch];
        if (p.coupled())
        {
            const scalarField& w = p.patch().weights();
            return w*p.patchInternalField() + (1 - w)*p.patchNeighbourField() + rises;
        }
        return followsFlux(patch) ? p.patchInternalField() + rises : p + rises;
    }

    // By Gauss's theorem, from the present pressure.
    tmp<vectorField> pressureGradient() const
    {
        tmp<vectorField> result(new vectorField(mesh_.nCells(), Zero));
        vectorField& sums = result.ref();
        const labelUList& owner = mesh_.owner();
        const labelUList& neighbour = mesh_.neighbour();
        const scalarField& w = mesh_.weights();
        const vectorField& areas = mesh_.Sf();
        forAll(neighbour, f)
        {
            const vector force = (w[f]*p_[owner[f]] + (1 - w[f])*p_[neighbour[f]] + rise_[f])*areas[f];
            sums[owner[f]] += force;
            sums[neighbour[f]] -= force;
        }
        forAll(mesh_.boundary(), i)
        {
            const labelUList& cells = mesh_.boundary()[i].faceCells();
            const vectorField forces(facePressure(i)*mesh_.Sf().boundaryField()[i]);
            forAll(forces, f)
            {
                sums[cells[f]] += forces[f];
            }
        }
        sums /= mesh_.V().field();
        return result;
    }
};

}
}
#endif
