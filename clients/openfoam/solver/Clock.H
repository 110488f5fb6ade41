// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef simoom_Clock_H
#define simoom_Clock_H

#include "Archive.H"
#include "Time.H"
#include "argList.H"

#include <cmath>

namespace Foam
{
namespace simoom
{

// OpenFOAM's time, in steps that divide the coupling step. The run decides when it ends.
class Clock : public Time
{
    const bool adjusts_;
    const scalar maxCourant_;
    const scalar maxStep_;
    scalar limit_;

public:
    explicit Clock(const argList& args)
    :
        Time(Time::controlDictName, args),
        adjusts_(controlDict().getOrDefault("adjustTimeStep", false)),
        maxCourant_(controlDict().getOrDefault<scalar>("maxCo", 1)),
        maxStep_(args.getOrDefault("time-step", controlDict().getOrDefault<scalar>("maxDeltaT", GREAT))),
        limit_(args.getOrDefault("time-step", deltaTValue()))
    {
    }

    // Takes the first of the fewest equal steps that fill the time left. The rate is the Courant number per second.
    void advance(scalar timeLeft, scalar courantRate)
    {
        if (adjusts_)
        {
            limit_ = min(min(1.2*limit_, maxStep_), maxCourant_/(courantRate + SMALL));
        }
        setDeltaT(timeLeft/std::ceil(timeLeft/limit_*(1 - 1e-6)), false);
        operator++();
    }

    void transfer(Archive& archive)
    {
        scalar now = value();
        label index = timeIndex_;
        archive.value("time", now);
        archive.value("timeIndex", index);
        archive.value("writeTimeIndex", writeTimeIndex_);
        archive.value("writeTime", writeTime_);
        archive.value("deltaT", deltaT_);
        archive.value("deltaT0", deltaT0_);
        archive.value("deltaTSave", deltaTSave_);
        archive.value("stepLimit", limit_);
        setTime(now, index);
    }
};

}
}
#endif
