// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Schemes_H
#define simoom_Schemes_H

#include "convectionScheme.H"
#include "fvMesh.H"
#include "ITstream.H"

// The case's fvSchemes are written for the terms of pimpleFoam or DPMFoam. These find the entries for ours.

namespace Foam
{
namespace simoom
{

inline bool hasScheme(const fvMesh& mesh, const word& kind, const word& term)
{
    return mesh.schemesDict().subDict(kind).found(term);
}

// The name of the Laplacian of a field, whatever the case calls its coefficient.
inline word laplacianName(const fvMesh& mesh, const word& coefficient, const word& field)
{
    const word usual("laplacian(" + coefficient + "," + field + ")");
    if (!hasScheme(mesh, "laplacianSchemes", usual))
    {
        for (const word& term : mesh.schemesDict().subDict("laplacianSchemes").toc())
        {
            if (term.ends_with("," + field + ")"))
            {
                return term;
            }
        }
    }
    return usual;
}

inline bool startsWithBounded(const tokenList& scheme)
{
    return scheme.size() && scheme[0].isWord() && scheme[0].wordToken() == "bounded";
}

// A convection scheme in conservative form.
inline tokenList withoutBounded(const tokenList& scheme)
{
    const label skipped = startsWithBounded(scheme) ? 1 : 0;
    return tokenList(SubList<token>(scheme, scheme.size() - skipped, skipped));
}

// Changes an entry of the mesh's schemes, in memory.
inline void replaceScheme(ITstream& entry, const tokenList& scheme)
{
    static_cast<tokenList&>(entry) = scheme;
    entry.rewind();
}

template<class Type>
tmp<fvMatrix<Type>> convection
(
    const tokenList& scheme,
    const surfaceScalarField& flux,
    const GeometricField<Type, fvPatchField, volMesh>& field
)
{
    ITstream stream("divSchemes", tokenList());
    replaceScheme(stream, scheme);
    return fv::convectionScheme<Type>::New(flux.mesh(), flux, stream)().fvmDiv(flux, field);
}

}
}
#endif
