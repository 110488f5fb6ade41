// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Conservation_H
#define simoom_Conservation_H

#include "fvMatrices.H"

// Sums over this rank's part of a discretised equation M x = b, for the field x as it is now.

namespace Foam
{
namespace simoom
{

// The part of M x - b that comes from the mesh's outer faces. For a transport term, that is the outflow.
template<class Type>
Type boundaryOutflow(fvMatrix<Type>& matrix)
{
    Type total = Zero;
    forAll(matrix.psi().boundaryField(), i)
    {
        const fvPatchField<Type>& patch = matrix.psi().boundaryField()[i];
        if (!patch.coupled())
        {
            total += sum
            (
                cmptMultiply(matrix.internalCoeffs()[i], patch.patchInternalField()) - matrix.boundaryCoeffs()[i]
            );
        }
    }
    return total;
}

// The sum of M x - b over the cells.
template<class Type>
Type residualSum(fvMatrix<Type>& matrix)
{
    const Field<Type>& x = matrix.psi();
    const lduMatrix& inner = matrix;
    Type total = boundaryOutflow(matrix) - sum(matrix.source());
    if (inner.hasDiag())
    {
        total += sum(inner.diag()*x);
    }
    if (inner.hasUpper())
    {
        const labelUList& owner = inner.lduAddr().lowerAddr();
        const labelUList& neighbour = inner.lduAddr().upperAddr();
        const scalarField& upper = inner.upper();
        const scalarField& lower = inner.lower();
        forAll(upper, face)
        {
            total += upper[face]*x[neighbour[face]] + lower[face]*x[owner[face]];
        }
    }
    forAll(matrix.psi().boundaryField(), i)
    {
        const fvPatchField<Type>& patch = matrix.psi().boundaryField()[i];
        if (patch.coupled())
        {
            total += sum
            (
                cmptMultiply(matrix.internalCoeffs()[i], patch.patchInternalField())
              - cmptMultiply(matrix.boundaryCoeffs()[i], patch.patchNeighbourField())
            );
        }
    }
    return total;
}

// The constant to add to x so that the residuals of all ranks sum to zero (a block correction). An iterative solution
// conserves only to its tolerance; with this, it conserves to round-off. The source is this rank's total of what acts
// besides b.
template<class Type>
Type conservingShift(fvMatrix<Type>& matrix, const Type& source)
{
    const lduMatrix& inner = matrix;
    Type response = (sum(inner.diag()) + sum(inner.upper()) + sum(inner.lower()))*pTraits<Type>::one;
    forAll(matrix.psi().boundaryField(), i)
    {
        response += sum(matrix.internalCoeffs()[i]);
        if (matrix.psi().boundaryField()[i].coupled())
        {
            response -= sum(matrix.boundaryCoeffs()[i]);
        }
    }
    const Type missing = source - residualSum(matrix);
    return cmptDivide(returnReduce(missing, sumOp<Type>()), returnReduce(response, sumOp<Type>()));
}

}
}
#endif
