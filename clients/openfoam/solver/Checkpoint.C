// SPDX-License-Identifier: GPL-3.0-or-later
#include "Checkpoint.H"

#include "directionMixedFvPatchFields.H"
#include "fixedGradientFvPatchFields.H"
#include "fvOptions.H"
#include "meanVelocityForce.H"
#include "mixedFvPatchFields.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <cstdint>
#include <cstring>

namespace Foam
{
namespace simoom
{
namespace
{

void refuse(const std::string& why)
{
    FatalErrorInFunction
        << "the checkpoint does not fit this OpenFOAM case: " << why.c_str()
        << ". Go back to the case and the ranks that it was written with, or start a new run." << exit(FatalError);
}

void appendBlock(std::string& bytes, const std::string& block)
{
    const std::uint64_t size = block.size();
    bytes.append(reinterpret_cast<const char*>(&size), sizeof size).append(block);
}

std::string readBlock(const char*& at, const char* end)
{
    std::uint64_t size = 0;
    if (size_t(end - at) < sizeof size)
    {
        refuse("another solver wrote it");
    }
    std::memcpy(&size, at, sizeof size);
    at += sizeof size;
    if (size > size_t(end - at))
    {
        refuse("another solver wrote it");
    }
    at += size;
    return std::string(at - size, size);
}

// The option keeps the pressure gradient that it has found in protected members.
struct MeanVelocityState : fv::meanVelocityForce
{
    static void transfer(Archive& archive, fv::meanVelocityForce& option)
    {
        archive.value(option.name() + ":gradient", option.*(&MeanVelocityState::gradP0_));
        archive.value(option.name() + ":change", option.*(&MeanVelocityState::dGradP_));
    }
};

// A condition's coefficients are used before it next updates them, so they are part of the state.
template<class Type>
void transferPatch(Archive& archive, const std::string& name, fvPatchField<Type>& patch)
{
    archive.list(name, patch);
    if (auto* mixed = dynamic_cast<mixedFvPatchField<Type>*>(&patch))
    {
        archive.list(name + ":value", mixed->refValue());
        archive.list(name + ":gradient", mixed->refGrad());
        archive.list(name + ":fraction", mixed->valueFraction());
    }
    else if (auto* directed = dynamic_cast<directionMixedFvPatchField<Type>*>(&patch))
    {
        archive.list(name + ":value", directed->refValue());
        archive.list(name + ":gradient", directed->refGrad());
        archive.list(name + ":fraction", directed->valueFraction());
    }
    else if (auto* fixed = dynamic_cast<fixedGradientFvPatchField<Type>*>(&patch))
    {
        archive.list(name + ":gradient", fixed->gradient());
    }
}

template<class Type>
void transferPatch(Archive& archive, const std::string& name, fvsPatchField<Type>& patch)
{
    archive.list(name, patch);
}

template<class FieldType>
void transferField(Archive& archive, const fvMesh& mesh, const word& name)
{
    if (FieldType* field = mesh.getObjectPtr<FieldType>(name))
    {
        archive.list(name, field->primitiveFieldRef());
        for (auto& patch : field->boundaryFieldRef())
        {
            transferPatch(archive, name + ":" + patch.patch().name(), patch);
        }
    }
}

template<class FieldType>
void storeOldTime(const fvMesh& mesh, const word& name)
{
    FieldType* field = mesh.getObjectPtr<FieldType>(name);
    if (field && field->writeOpt() == IOobject::AUTO_WRITE)
    {
        // A rollback may have left the field's own count of steps at the present one.
        field->timeIndex() = mesh.time().timeIndex() - 1;
        field->oldTime();
        field->timeIndex() = mesh.time().timeIndex();
    }
}

}

Archive::Archive() : saving_(true) {}

Archive::Archive(const char* bytes, size_t size) : saving_(false)
{
    for (const char* at = bytes; at < bytes + size;)
    {
        const std::string name = readBlock(at, bytes + size);
        blocks_[name] = readBlock(at, bytes + size);
    }
}

std::string Archive::bytes() const
{
    std::string all;
    for (const auto& block : blocks_)
    {
        appendBlock(all, block.first);
        appendBlock(all, block.second);
    }
    return all;
}

bool Archive::matches(const std::string& name, const std::string& text)
{
    if (saving_)
    {
        blocks_[name] = text;
    }
    return blocks_.count(name) && blocks_[name] == text;
}

void Archive::transferBytes(const std::string& name, void* data, size_t size)
{
    if (size == 0)
    {
        return;
    }
    if (saving_)
    {
        blocks_[name].assign(static_cast<const char*>(data), size);
        return;
    }
    const auto block = blocks_.find(name);
    if (block == blocks_.end() || block->second.size() != size)
    {
        refuse(name + " is missing or has another size");
    }
    std::memcpy(data, block->second.data(), size);
}

Checkpoint::Checkpoint(Clock& clock, fvMesh& mesh, const std::string& fingerprint)
:
    clock_(clock),
    mesh_(mesh),
    fingerprint_(fingerprint)
{
    for (const word& name : mesh.sortedNames())
    {
        // Old values and cached gradients follow from the rest.
        if (!name.ends_with("_0") && !name.starts_with("grad("))
        {
            names_.append(name);
        }
    }
}

void Checkpoint::transfer(Archive& archive)
{
    if (!archive.matches("format", "simoomFoam 1"))
    {
        refuse("another solver wrote it");
    }
    if (!archive.matches("case", fingerprint_))
    {
        refuse("the case's files have changed");
    }
    clock_.transfer(archive);
    for (const word& name : names_)
    {
        transferField<volScalarField>(archive, mesh_, name);
        transferField<volVectorField>(archive, mesh_, name);
        transferField<volSymmTensorField>(archive, mesh_, name);
        transferField<surfaceScalarField>(archive, mesh_, name);
    }
    PtrList<fv::option>& options = fv::options::New(mesh_);
    for (fv::option& option : options)
    {
        if (auto* force = dynamic_cast<fv::meanVelocityForce*>(&option))
        {
            MeanVelocityState::transfer(archive, *force);
        }
    }
}

std::string Checkpoint::save()
{
    Archive archive;
    transfer(archive);
    return archive.bytes();
}

void Checkpoint::restore(const char* bytes, size_t size)
{
    Archive archive(bytes, size);
    transfer(archive);
}

void Checkpoint::storeOldTimes()
{
    for (const word& name : names_)
    {
        storeOldTime<volScalarField>(mesh_, name);
        storeOldTime<volVectorField>(mesh_, name);
        storeOldTime<volSymmTensorField>(mesh_, name);
    }
}

}
}
